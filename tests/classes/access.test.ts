import { describe, expect, it } from 'vitest';
import { loadSecrets } from '@/lib/server/secrets';
import { redirectFor } from '@/lib/service/access/pages';
import { ROUTES } from '@/lib/service/api/app';
import { problem, startBackend } from '@/tests/server/support/backend';
import { temporaryFolder } from '@/tests/server/support/folders';
import { basic, clientsOf } from '@/tests/vendors/support/clients';
import { openSsh } from '@/tests/vendors/support/openssh';
import { TOKEN, browser, cookieOf, startClass } from './support';

const OPEN_TO_ALL = [
  'health',
  'getCertificate',
  'getMe',
  'signIn',
  'signOut',
  'getInvitation',
  'joinClass',
  'startExercise',
  'startVisit',
];
const routes = Object.values(ROUTES).flat();

describe('a hosted server', () => {
  it('refuses every route to someone with no login, and to the wrong learner', async () => {
    const { backend, opened, ada, ben, roster } = await startClass();
    await backend.post(`${ada.path}/clock`, { speed: 0 });
    const before = [(await backend.get(`${ada.path}/digest`)).body, backend.labs.list().length];
    const [{ learnerId }] = await roster();
    const stranger = browser(backend, 'tierlab_learner=guess; tierlab_instructor=guess');
    for (const { name, method, path } of routes.filter(
      (route) => !OPEN_TO_ALL.includes(route.name),
    )) {
      const url = path
        .replace(':id', ada.labId)
        .replace(':classId', opened.id)
        .replace(':learnerId', learnerId)
        .replace(':name', 'system');
      const body = method === 'POST' ? {} : undefined;
      const answers = [await stranger(method, url, body), await ben.send(method, url, body)];
      expect(
        answers.map((answer) => answer.body.code),
        name,
      ).toEqual(['sign_in_required', path.includes(':id') ? 'lab_not_found' : 'instructor_only']);
    }
    expect([(await backend.get(`${ada.path}/digest`)).body, backend.labs.list().length]).toEqual(
      before,
    );
    expect(
      routes
        .filter(({ audience }) => audience === 'anyone')
        .map(({ name }) => name)
        .sort(),
    ).toEqual(OPEN_TO_ALL.toSorted());
    expect((await stranger('POST', '/me/labs', { exercise: 'x' })).status).toBe(401);
  });

  it('opens pages only to those whom they could show something', async () => {
    const { backend, ada, ben } = await startClass();
    const instructor = cookieOf(
      await backend.request('/me', { method: 'POST', body: JSON.stringify({ token: TOKEN }) }),
    );
    const redirects = (cookie: string) =>
      [`${ada.path}/vsp/ldevs`, '/labs', '/classes/1', '/learn'].map((path) =>
        redirectFor(backend.services.gate, path, cookie),
      );
    expect(['', ben.cookie, ada.cookie, instructor].map(redirects)).toEqual([
      ['/', '/', '/', null],
      ['/learn', '/learn', '/learn', null],
      [null, '/learn', '/learn', null],
      [null, null, null, null],
    ]);
  });

  it('keeps hidden solutions from a learner by every route, until they are shown', async () => {
    const { backend, path, ada } = await startClass();
    await backend.post(`${ada.path}/exercise/solve`);
    await backend.post(`${ada.path}/exercise/solution`);
    for (const [method, rest] of [
      ['POST', 'exercise/solution'],
      ['POST', 'exercise/solve'],
      ['GET', 'export'],
      ['GET', 'scenario'],
      ['POST', 'fork'],
    ])
      expect((await ada.send(method, `${ada.path}/${rest}`)).status, rest).toBe(403);
    const solutions = async () =>
      (await ada.send('GET', `${ada.path}/exercise`)).body.steps.map(
        ({ solution }: { solution: unknown }) => solution !== null,
      );
    expect(await solutions()).toEqual([false, false, false]);
    await backend.post(path, { hidesSolutions: false });
    expect(await solutions()).toEqual([true, true, false]);
  });

  it.each(['a token', 'a join code'])('stops guesses at %s after ten', async (secret) => {
    const { backend, opened } = await startClass();
    const attempt = (isRight: boolean) =>
      secret === 'a token'
        ? backend.send('GET', '/labs', undefined, {
            Authorization: `Bearer ${isRight ? TOKEN : 'x'}`,
          })
        : backend.send('GET', isRight ? opened.joinPath : '/join/x', undefined, {});
    for (let count = 0; count < 10; count++) {
      expect((await attempt(true)).status).toBe(200);
      expect((await attempt(false)).status).toBe(secret === 'a token' ? 401 : 404);
    }
    expect(await attempt(true)).toMatchObject(problem(429, 'too_many_attempts', 'Wait a minute'));
  });

  it('makes a token at its first start, and keeps it', () => {
    const [folder, other] = [temporaryFolder(), temporaryFolder()];
    expect(loadSecrets(folder).token).toMatch(/^[\da-f]{32}$/);
    expect(
      [folder, other].map((each) => loadSecrets(each).token === loadSecrets(folder).token),
    ).toEqual([true, false]);
    expect(loadSecrets(folder, TOKEN).cookie).not.toBe(loadSecrets(folder).cookie);
  });
});

describe("a hosted lab's own ports", () => {
  it.each([
    [
      'unity',
      '/api/types/pool/instances',
      (password: string) => ['-u', 'admin', '-p', password, '/sys/general', 'show'],
    ],
    [
      'vnx2',
      null,
      (password: string) => ['-user', 'admin', '-password', password, '-scope', '0', 'getagent'],
    ],
    ['ontap', '/api/cluster', null],
    ['onefs', '/platform/1/cluster/config', null],
    ['vsp', '/ConfigurationManager/v1/objects/ldevs', null],
  ])(
    "on %s take its password, and neither the usual one nor another lab's",
    async (system, path, words) => {
      const backend = await startBackend({ token: TOKEN, withPorts: true });
      const labs = [
        await backend.createLab({ scenario: `${system}-empty` }),
        await backend.createLab(),
      ];
      const [own, other] = await Promise.all(
        labs.map(async (lab) => (await backend.post(`${lab.path}/endpoints`)).body),
      );
      const { send } = clientsOf(backend, labs[0]);
      for (const password of [own.password, other.password, 'Password123!']) {
        const isOwn = password === own.password;
        if (path)
          expect((await send('GET', path, basic('admin', password))).status).toBe(
            isOwn ? 200 : 401,
          );
        const { body } = await send(
          'POST',
          '/tierlab/cli',
          {},
          { arguments: words?.(password) ?? ['version'] },
        );
        expect(body.exitCode === 0).toBe(isOwn && words !== null);
        if (system === 'vsp')
          expect((await openSsh({ ...own, password }).run(['raidqry -l'])).status).toBe(
            isOwn ? 0 : 255,
          );
      }
    },
  );
});

it('a full server is no way to guess the token without limit', async () => {
  const { gate } = (await startBackend({ token: TOKEN })).services;
  const shareWith = (token: string, address: string) =>
    gate.shareOfConnections((name) => (name === 'TierLab-Token' ? token : undefined), address, 40);
  expect(shareWith(TOKEN, '127.0.0.2')).toBe('exempt');
  for (let guess = 0; guess < 10; guess++) shareWith(`guess ${guess}`, '127.0.0.2');
  expect([shareWith(TOKEN, '127.0.0.2'), shareWith(TOKEN, '127.0.0.3')]).toEqual([
    { name: 'strangers', most: 20 },
    'exempt',
  ]);
});
