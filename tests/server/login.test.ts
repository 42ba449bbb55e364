import { afterEach, describe, expect, it, vi } from 'vitest';
import { HOUR_MS } from '@/engine/core/units';
import { CONSOLE_HEADER } from '@/lib/protocol/lab';
import { problem, startBackend } from './support/backend';
import { createLun } from './support/scenarios';

const PASSWORD = 'Password123!';
const CONSOLE = { [CONSOLE_HEADER]: '1' };
const CREATE_USER = {
  type: 'user.create',
  name: 'trainee',
  role: 'operator',
  password: 'a:b:c:d:e',
};
const LOGIN_REQUIRED = problem(401, 'login_required', 'not logged in');

const basic = (name: string, password = PASSWORD) => ({
  Authorization: `Basic ${btoa(`${name}:${password}`)}`,
});

async function start(login = true) {
  const backend = await startBackend();
  const lab = await backend.createLab({ login });
  const as = (headers: HeadersInit, path = lab.path) => ({
    get: (rest = '/views/pools') => backend.send('GET', path + rest, undefined, headers),
    command: (command: object, query = '') =>
      backend.send('POST', `${path}/commands${query}`, command, headers),
  });
  async function logIn(username: string) {
    const body = JSON.stringify({ username, password: PASSWORD });
    const response = await backend.request(`${lab.path}/session`, { method: 'POST', body });
    const setCookie = response.headers.get('Set-Cookie')!;
    const cookie = { Cookie: setCookie.split(';')[0] };
    return { ...as(cookie), setCookie, cookie };
  }
  return { ...backend, lab, as, logIn };
}

afterEach(() => void vi.useRealTimers());

describe('the emulated login', () => {
  it('binds the console of a lab that asks for it, and no script', async () => {
    const { lab, as } = await start();
    expect(await lab.read('/session')).toEqual({ loginRequired: true, user: null });
    expect(await as(CONSOLE).get()).toMatchObject(LOGIN_REQUIRED);
    expect(await as(CONSOLE).get('/metrics')).toMatchObject(LOGIN_REQUIRED);
    expect(await as(CONSOLE).command(createLun('a'))).toMatchObject(LOGIN_REQUIRED);
    await lab.run(createLun('a'), CREATE_USER);
  });

  it('is not asked for by default', async () => {
    const { createLab, as } = await start();
    const lab = await createLab();
    expect((await lab.read('/session')).loginRequired).toBe(false);
    expect((await as(CONSOLE, lab.path).command(CREATE_USER)).status).toBe(200);
  });

  it('refuses wrong credentials, and takes a password with colons', async () => {
    const { lab, as, post } = await start(false);
    const failed = problem(401, 'login_failed', 'wrong');
    for (const [username, password] of [
      ['admin', 'wrong'],
      ['admin', ''],
      ['nobody', PASSWORD],
    ]) {
      expect(await post(`${lab.path}/session`, { username, password })).toMatchObject(failed);
      expect(await as(basic(username, password)).get()).toMatchObject(failed);
    }
    await lab.run(CREATE_USER);
    expect((await as(basic('trainee', CREATE_USER.password)).get()).status).toBe(200);
  });

  it.each([
    ['admin', [200, 200, 200, 200]],
    ['storageadmin', [200, 200, 403, 403]],
    ['operator', [200, 403, 403, 403]],
  ])('holds %s to their role, by cookie or Basic, dry or not', async (name, expected) => {
    const { as, logIn } = await start();
    const commands = [
      { type: 'workload.stop', workload: 'workload_1' },
      createLun('a'),
      CREATE_USER,
      { type: 'event.schedule', after: '1m', command: CREATE_USER },
    ];
    const session = await logIn(name);
    for (const [caller, query] of [
      [session, '?dryRun=true'],
      [as(basic(name)), ''],
    ] as const) {
      expect((await caller.get()).status).toBe(200);
      const answers = await Promise.all(commands.map((command) => caller.command(command, query)));
      expect(answers.map(({ status }) => status)).toEqual(expected);
    }
    const { refusals } = (await session.get('/session')).body.user;
    expect(commands.map(({ type }) => (type in refusals ? 403 : 200))).toEqual(expected);
  });

  it('keeps a session to one lab, and ends it at logout', async () => {
    const { lab, as, logIn, newLab, send } = await start();
    const { setCookie, cookie, get } = await logIn('admin');
    expect(setCookie.split('; ').slice(1).sort()).toEqual([
      'HttpOnly',
      `Path=/api/v1${lab.path}`,
      'SameSite=Strict',
    ]);
    expect(await as(cookie, (await newLab(`${lab.path}/fork`)).path).get()).toMatchObject(
      LOGIN_REQUIRED,
    );
    expect((await get()).status).toBe(200);
    expect((await send('DELETE', `${lab.path}/session`, undefined, cookie)).status).toBe(204);
    expect(await get()).toMatchObject(LOGIN_REQUIRED);
  });

  it('follows a change of role, and ends with its user', async () => {
    const { lab, logIn } = await start();
    const session = await logIn('storageadmin');
    await lab.run({ type: 'user.modify', user: 'storageadmin', role: 'operator' });
    expect(await session.command(createLun('a'))).toMatchObject(
      problem(403, 'role_forbids', 'Operator'),
    );
    await lab.run({ type: 'user.delete', user: 'storageadmin' });
    expect(await session.get()).toMatchObject(LOGIN_REQUIRED);
  });

  it('expires by a fault, timed or not, and after an idle hour', async () => {
    const { lab, as, logIn } = await start();
    const expire = { type: 'fault.expireLogins' };
    for (const end of [
      () => lab.run(expire),
      () => lab.run({ type: 'event.schedule', after: '1m', command: expire }, { advance: '1m' }),
      () => vi.setSystemTime(Date.now() + HOUR_MS + 1000),
    ]) {
      const session = await logIn('admin');
      expect((await session.get()).status).toBe(200);
      await end();
      expect(await session.get()).toMatchObject(LOGIN_REQUIRED);
    }
    expect((await as(basic('admin')).get()).status).toBe(200);
  });
});
