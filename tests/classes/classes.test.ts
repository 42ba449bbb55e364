import { describe, expect, it, onTestFinished } from 'vitest';
import { addHomeRoutes } from '@/lib/service/api/home';
import { QUOTAS } from '@/lib/service/classes/classes';
import { expireVisitors } from '@/lib/service/classes/kiosk';
import { ORIGIN, problem, startBackend } from '@/tests/server/support/backend';
import { EXERCISE, TOKEN, browser, cookieOf, startClass } from './support';

describe('a class', () => {
  it('has a roster that follows each learner, and that a fresh start does not clear of hints', async () => {
    const { backend, ada, ben, roster } = await startClass();
    await ada.send('POST', `${ada.path}/exercise/hint`);
    await ada.send('POST', `${ada.path}/reset`);
    for (let step = 0; step < 3; step++) await backend.post(`${ben.path}/exercise/solve`);
    expect(await roster()).toMatchObject([
      {
        learner: 'Ada',
        state: 'working',
        step: 'Create an LDEV',
        score: 0,
        hints: 1,
        labId: ada.labId,
      },
      { learner: 'Ben', state: 'finished', step: null, score: 1, solutions: 3 },
    ]);
    expect((await ada.send('POST', '/me/labs', { exercise: EXERCISE })).body.id).toBe(ada.labId);
    expect(await ada.send('POST', '/me/labs', { exercise: 'unity-fast-cache' })).toMatchObject(
      problem(404, 'exercise_not_found', 'Your class'),
    );
  });

  it('takes a fault for one lab or for all', async () => {
    const { backend, path, ada, ben } = await startClass();
    await backend.post(`${path}/faults`, { fault: 'power', labId: ada.labId });
    expect((await backend.post(`${path}/faults`, { fault: 'component' })).body.items).toMatchObject(
      [
        { learner: 'Ada', refusal: expect.stringContaining('no power') },
        { learner: 'Ben', refusal: null },
      ],
    );
    expect((await ben.send('GET', `${ben.path}/views/controllers`)).body.items[0].state).toBe(
      'failed',
    );
  });

  it('survives a restart, and keeps its results when it ends and frees its labs', async () => {
    const { backend: first, path, opened, ada, join } = await startClass();
    await join('=1+1, "x"');
    await first.post(`${ada.path}/exercise/solve`);
    expect(await first.post(opened.joinPath, { name: 'ADA' })).toMatchObject(
      problem(409, 'learner_name_in_use', 'ADA'),
    );
    await first.stop();

    const backend = await startBackend({ token: TOKEN, dataDir: first.dataDir });
    const asAda = browser(backend, ada.cookie);
    expect((await asAda('GET', `${ada.path}/exercise`)).body.score).toBe(1 / 3);
    await backend.post(`${path}/end`);
    expect([backend.labs.list(), (await backend.get(opened.joinPath)).status]).toEqual([[], 404]);
    expect(await asAda('POST', '/me/labs', { exercise: EXERCISE })).toMatchObject(
      problem(409, 'class_ended', 'ended'),
    );
    const csv = await (
      await backend.request(`${path}/results`, { headers: { 'TierLab-Token': TOKEN } })
    ).text();
    expect(csv.split('\r\n')).toEqual([
      'Learner,Exercise,State,Step,Score (%),Hints,Solutions shown,Time (s)',
      expect.stringMatching(
        /^Ada,Ride out a controller failure,working,Fail its owner,33,0,1,\d+$/,
      ),
      expect.stringMatching(/^Ben,/),
      expect.stringMatching(/^"'=1\+1, ""x""",/),
      '',
    ]);
    await backend.send('DELETE', path);
    expect(await backend.store.listClasses()).toEqual({ classes: [], learners: [], damaged: [] });
  });

  it("bounds each learner's disk", async () => {
    const { ada, ben } = await startClass();
    const { diskMB } = QUOTAS;
    onTestFinished(() => void (QUOTAS.diskMB = diskMB));
    QUOTAS.diskMB = 0.001;
    await ada.send('POST', `${ada.path}/clock`, { advance: '1h' });
    expect((await ada.send('POST', `${ada.path}/checkpoints`, { name: 'one' })).status).toBe(201);
    expect(await ada.send('POST', `${ada.path}/checkpoints`, { name: 'two' })).toMatchObject(
      problem(409, 'quota_exceeded', 'Delete some checkpoints'),
    );
    expect((await ben.send('POST', `${ben.path}/checkpoints`, { name: 'one' })).status).toBe(201);
  });
});

describe('a kiosk', () => {
  it('gives no place to a health check or a prefetch, and one to a person who starts', async () => {
    const backend = await startBackend({
      token: TOKEN,
      kiosk: { scenario: 'vsp-empty', minutes: 30 },
    });
    const { app, services, labs } = backend;
    addHomeRoutes(app, services);
    const prefetch = { headers: { 'Sec-Fetch-User': '?1', 'Sec-Purpose': 'prefetch' } };
    for (const init of [{ method: 'HEAD' }, prefetch, ...Array(60).fill({})])
      expect((await app.request(`${ORIGIN}/`, init)).headers.get('Location')).toBe('/welcome');
    expect([services.classes.learners, labs.list()]).toEqual([[], []]);

    const started = await backend.request('/me/visit', { method: 'POST' });
    const path = `/labs/${labs.list()[0].id}/vsp`;
    expect(await started.json()).toEqual({ path: `${path}?tour=offer` });
    expect((await browser(backend, cookieOf(started))('POST', '/me/visit')).body).toEqual({ path });
    expect(labs.list()).toHaveLength(1);
  });

  it('takes back the place of a visitor whose lab cannot be made', async () => {
    const kiosk = { scenario: 'vsp-empty', minutes: 30 };
    const backend = await startBackend({ token: TOKEN, kiosk, limits: { maxLabs: 0 } });
    expect((await browser(backend, '')('POST', '/me/visit')).body.code).toBe('too_many_labs');
    expect(backend.services.classes.learners).toEqual([]);
  });

  it('gives each visitor a lab of their own, which expires, and not too many at once', async () => {
    const kiosk = { scenario: 'vsp-empty', minutes: 30 };
    const backend = await startBackend({ token: TOKEN, kiosk });
    const { app, services } = backend;
    addHomeRoutes(app, services);
    const arrive = (Cookie = '') =>
      app.request(`${ORIGIN}/`, { headers: { Cookie, 'Sec-Fetch-User': '?1' } });
    const labOf = ({ headers }: Response) => /^\/labs\/\w+/.exec(headers.get('Location')!)![0];
    const [first, second] = [await arrive(), await arrive()];
    expect(labOf(await arrive(cookieOf(first)))).toBe(labOf(first));
    const asFirst = browser(backend, cookieOf(first));
    expect([
      (await asFirst('GET', labOf(first))).status,
      (await asFirst('GET', labOf(second))).status,
    ]).toEqual([200, 404]);

    await expireVisitors(services.classes, kiosk, Date.now() + 29 * 60_000);
    expect(backend.labs.list()).toHaveLength(2);
    await expireVisitors(services.classes, kiosk, Date.now() + 30 * 60_000);
    expect([backend.labs.list(), (await asFirst('GET', labOf(first))).status]).toEqual([[], 401]);
    for (let count = 2; count < 10; count++) await arrive();
    expect((await arrive()).status).toBe(429);
  });
});
