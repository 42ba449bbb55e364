import { describe, expect, it } from 'vitest';
import { startOnefs } from '../support/consoles';

const LOGIN = { username: 'admin', password: 'Password123!', services: ['platform'] };
const error = (status: number, code: string, cause = '') => ({
  status,
  body: { errors: [{ code: `AEC_${code}`, message: expect.stringContaining(cause) }] },
});

describe('a Platform API session', () => {
  async function logIn() {
    const onefs = await startOnefs();
    const { status, body, headers } = await onefs.send('POST', '/session/1/session', {}, LOGIN);
    const [cookie, csrf] = headers.getSetCookie().map((each) => each.split(';')[0]);
    expect([status, body.timeout_absolute, cookie, csrf]).toEqual([
      201,
      14_400,
      expect.stringMatching(/^isisessid=/),
      expect.stringMatching(/^isicsrf=/),
    ]);
    const session = { Cookie: cookie, 'X-CSRF-Token': csrf.split('=')[1] };
    const statusWith = async (more: object) =>
      (await onefs.send('GET', '/platform/1/cluster/config', more)).status;
    return { ...onefs, session, statusWith };
  }

  it('needs its cookie, its token, and Referer or Origin', async () => {
    const { session, statusWith, send } = await logIn();
    expect(await statusWith({ ...session, Referer: 'https://lab' })).toBe(200);
    expect(await statusWith({ ...session, Origin: 'https://lab' })).toBe(200);
    for (const headers of [{}, session, { ...session, Origin: 'x', 'X-CSRF-Token': 'wrong' }])
      expect(await statusWith(headers)).toBe(401);
    expect(await send('POST', '/session/1/session', {}, { ...LOGIN, password: 'x' })).toMatchObject(
      error(401, 'UNAUTHORIZED'),
    );
    expect(await send('POST', '/session/1/session', {}, {})).toMatchObject(
      error(400, 'ARG_REQUIRED', 'username'),
    );
  });

  it('ends at logout, or after 15 idle minutes of the lab', async () => {
    const [first, second] = [await logIn(), await logIn()];
    const headersOf = ({ session }: typeof first) => ({ ...session, Origin: 'x' });
    expect((await first.send('DELETE', '/session/1/session/', headersOf(first))).status).toBe(204);
    expect(await first.statusWith(headersOf(first))).toBe(401);
    await second.lab.run({ advance: '15m' });
    expect(await second.statusWith(headersOf(second))).toBe(200);
    await second.lab.run({ advance: '16m' });
    expect(await second.statusWith(headersOf(second))).toBe(401);
  });
});

describe('the Platform API', () => {
  it('serves every version up to that of the release', async () => {
    const { rest } = await startOnefs({
      scenario: { system: 'onefs', model: 'H500', options: { version: '9.5.0.0' } },
    });
    expect((await rest('GET', '/platform/latest')).body).toEqual({ latest: '16' });
    expect((await rest('GET', '/platform/16/cluster/config')).body.onefs_version.release).toBe(
      '9.5.0.0',
    );
    expect(await rest('GET', '/platform/17/cluster/config')).toMatchObject(error(404, 'NOT_FOUND'));
  });

  it('switches L3, and shows its job and the SSDs leaving the file system', async () => {
    const { lab, rest } = await startOnefs();
    const pool = async () => (await rest('GET', 'storagepool/nodepools/1')).body.nodepools[0];
    expect(await pool()).toMatchObject({
      l3: false,
      l3_status: 'storage',
      can_enable_l3: true,
      usage: { total_ssd_bytes: '6400000000000' },
    });
    expect((await rest('PUT', 'storagepool/nodepools/1', { l3: true, manual: false })).status).toBe(
      204,
    );
    expect([await pool(), (await rest('GET', 'job/jobs')).body]).toMatchObject([
      { l3: true, l3_status: 'migrating' },
      { total: 1, jobs: [{ type: 'SetProtectPlus', state: 'running' }] },
    ]);
    await lab.run({ until: 'idle' });
    expect(await pool()).toMatchObject({
      l3_status: 'l3',
      usage: { total_ssd_bytes: '0', used_ssd_bytes: '0' },
    });
    expect((await rest('GET', 'job/jobs/1')).body.jobs[0].state).toBe('succeeded');
  });

  it('pages jobs by a resume token', async () => {
    const { rest } = await startOnefs();
    for (const type of ['MediaScan', 'Dedupe', 'SmartPools'])
      await rest('POST', 'job/jobs', { type });
    const { body: first } = await rest('GET', 'job/jobs?limit=2&sort=priority&dir=DESC');
    const { body: second } = await rest('GET', `job/jobs?resume=${first.resume}`);
    expect([first, second]).toMatchObject([
      { total: 3, jobs: [{ priority: 8 }, { priority: 6 }] },
      { resume: null, jobs: [{ priority: 4 }] },
    ]);
  });

  it("gives each node's cache counters in bytes", async () => {
    const { lab, rest } = await startOnefs({ scenario: 'onefs-demo' });
    const key = 'node.ifs.cache.l3.data.read.hit';
    const bytes = (await lab.view('cache-stats')).items[1].caches.l3_data.read.hit * 8192;
    expect(bytes).toBeGreaterThan(0);
    expect(
      (
        await rest(
          'GET',
          `statistics/current?keys=${key},node.ifs.cache,nope&devid=2&degraded=true&show_nodes=true`,
        )
      ).body.stats,
    ).toMatchObject([
      { devid: 2, node: 2, key, value: bytes },
      { value: { l3_data_read_hit: bytes, l3_data_prefetch_start: 0 } },
      { error_code: 2 },
    ]);
    expect((await rest('GET', `statistics/current?key=${key}&devid=all`)).body.stats).toHaveLength(
      16,
    );
  });

  it.each([
    ['PUT', 'storagepool/nodepools/9', {}, error(404, 'NOT_FOUND', 'no node pool')],
    [
      'PUT',
      'storagepool/nodepools/1',
      { l3: 'yes' },
      error(400, 'BAD_REQUEST', 'l3 must be true or false'),
    ],
    ['PUT', 'storagepool/nodepools/1', { colour: 1 }, error(400, 'BAD_REQUEST', 'colour')],
    ['PUT', 'storagepool/nodepools/%E0', {}, error(400, 'BAD_REQUEST', 'escaped')],
    [
      'PUT',
      'storagepool/settings',
      { spillover_enabled: false },
      error(400, 'BAD_REQUEST', 'does not emulate'),
    ],
    ['PUT', 'storagepool/settings', '{', error(400, 'BAD_REQUEST', 'not JSON')],
    [
      'PUT',
      'storagepool/nodepools/1',
      { protection_policy: '+4n' },
      error(409, 'CONFLICT', '9 nodes'),
    ],
    [
      'POST',
      'filepool/policies',
      { name: 'p' },
      error(400, 'ARG_REQUIRED', 'file_matching_pattern'),
    ],
    ['DELETE', 'cluster/config', undefined, error(405, 'BAD_REQUEST', 'Use GET')],
    ['GET', 'statistics/current?key=nope', undefined, error(404, 'NOT_FOUND', 'nope')],
  ])('refuses %s %s %j', async (method, path, body, expected) => {
    expect(await (await startOnefs()).rest(method, path, body)).toMatchObject(expected);
  });

  it('lets an operator only read', async () => {
    const { lab, send } = await startOnefs();
    await lab.run({
      type: 'user.create',
      name: 'olga',
      password: 'Password123!',
      role: 'operator',
    });
    const headers = { Authorization: `Basic ${btoa('olga:Password123!')}` };
    expect((await send('GET', '/platform/3/storagepool/nodepools', headers)).status).toBe(200);
    expect(
      await send('PUT', '/platform/3/storagepool/nodepools/1', headers, { l3: true }),
    ).toMatchObject(error(403, 'FORBIDDEN'));
  });
});
