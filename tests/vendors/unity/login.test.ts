import { describe, expect, it, vi } from 'vitest';
import { basic, startUnity, unityError } from '../support/clients';

const POOLS = '/api/types/pool/instances';
const RENAME = ['/api/instances/pool/pool_1/action/modify', { name: 'New' }] as const;
const REST = { 'X-EMC-REST-CLIENT': 'true' };

describe('logging in', () => {
  it('takes any GET, and answers with a cookie and a token that later requests keep', async () => {
    const { send } = await startUnity();
    const first = await send('GET', POOLS, basic('Local/admin'));
    expect(first.headers.get('Content-Type')).toBe('application/json; version=1.0;charset=UTF-8');
    expect(first.headers.get('Set-Cookie')).toMatch(
      /^mod_sec_emc=[\w-]+; Path=\/; Secure; HttpOnly$/,
    );
    const Cookie = first.headers.get('Set-Cookie')!.split(';')[0];
    for (const headers of [{ Cookie }, { Cookie, ...basic('admin') }]) {
      const later = await send('GET', POOLS, headers);
      expect([later.status, later.headers.get('EMC-CSRF-TOKEN')]).toEqual([
        200,
        first.headers.get('EMC-CSRF-TOKEN'),
      ]);
    }
  });

  it('answers 401 to a REST client and 302 to anyone else', async () => {
    const { send } = await startUnity();
    expect(await send('GET', POOLS, basic('admin', 'wrong'))).toMatchObject({
      status: 401,
      body: expect.stringContaining('Unauthorized'),
    });
    const { status, headers } = await send('GET', POOLS, {
      Authorization: basic('admin').Authorization,
    });
    expect(status).toBe(302);
    expect((await send('GET', headers.get('Location')!, {})).body).toContain('X-EMC-REST-CLIENT');
  });

  it('is not needed for basicSystemInfo, which carries no token', async () => {
    const { send } = await startUnity();
    const { headers, body } = await send('GET', '/api/types/basicSystemInfo/instances', {});
    expect(body.entries[0].content).toMatchObject({
      id: '0',
      model: 'Unity 500',
      softwareVersion: '5.4.0',
      earliestApiVersion: '4.0',
    });
    expect(headers.has('EMC-CSRF-TOKEN')).toBe(false);
  });

  it("refuses a change with 401 unless it has its own login's cookie and token", async () => {
    const { send, rest, logIn, lab } = await startUnity();
    const [before, other] = [await lab.digest(), await logIn()];
    const { Cookie, 'EMC-CSRF-TOKEN': token } = rest.session;
    for (const headers of [{ Cookie }, { 'EMC-CSRF-TOKEN': token }, { ...other.session, Cookie }]) {
      expect(
        (await send('POST', RENAME[0], { ...basic('admin'), ...headers }, RENAME[1])).status,
      ).toBe(401);
    }
    expect(await lab.digest()).toBe(before);
    expect(
      (await send('POST', RENAME[0], { Cookie, 'emc-csrf-token': token }, RENAME[1])).status,
    ).toBe(204);
  });

  it('ends after an idle hour on either clock, by a fault, and at logout', async () => {
    const { send, logIn, lab } = await startUnity();
    const endings = [
      () => lab.run({ advance: '61m' }),
      () => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_601_000 }),
      () => lab.run({ type: 'fault.expireLogins' }),
      async (rest: Awaited<ReturnType<typeof logIn>>) =>
        expect(
          (await rest.post('types/loginSessionInfo/action/logout', { localCleanupOnly: true })).body
            .content,
        ).toEqual({ logoutOK: 'true' }),
    ];
    for (const end of endings) {
      const rest = await logIn();
      const status = async () => (await send('GET', POOLS, { ...REST, ...rest.session })).status;
      await lab.run({ advance: '59m' });
      expect(await status()).toBe(200);
      await end(rest);
      expect(await status()).toBe(401);
      vi.useRealTimers();
    }
  });

  it('outlasts a skip for a client that sends its credentials too', async () => {
    const { rest, lab } = await startUnity();
    await lab.run({ advance: '2h' });
    expect((await rest.post(RENAME[0].slice('/api/'.length), RENAME[1])).status).toBe(204);
  });
});

describe('roles', () => {
  it('refuse with 403, never the 401 that a client would retry for ever', async () => {
    const { logIn } = await startUnity();
    const [operator, storageadmin] = [await logIn('operator'), await logIn('storageadmin')];
    expect(await operator.list('loginSessionInfo')).toMatchObject([
      { id: 'operator', roles: [{ id: 'operator' }], idleTimeout: 3600 },
    ]);
    expect(await operator.delete('instances/storageResource/sv_1')).toMatchObject(
      unityError(403, 0x6799403, 'Operator'),
    );
    expect((await storageadmin.post('types/host/instances', { type: 1, name: 'h' })).status).toBe(
      403,
    );
    await storageadmin.remove('storageResource/sv_1');
  });

  it('are given to users, who may change their own password', async () => {
    const { rest, logIn } = await startUnity();
    expect((await rest.list('role')).map(({ id }: { id: string }) => id)).toEqual([
      'administrator',
      'storageadmin',
      'operator',
      'securityadmin',
      'vmadmin',
    ]);
    expect(
      await rest.create('user', { name: 'sec', role: 'securityadmin', password: 'Password123!' }),
    ).toBe('user_sec');
    const operator = await logIn('operator');
    const change = (body: object) =>
      operator.post('instances/user/user_operator/action/modify', body);
    expect((await change({ password: 'Another123!', oldPassword: 'wrong' })).status).toBe(422);
    expect((await change({ role: 'administrator', oldPassword: 'Password123!' })).status).toBe(403);
    expect((await change({ password: 'Another123!', oldPassword: 'Password123!' })).status).toBe(
      204,
    );
    await logIn('operator', 'Another123!');
    await (await logIn('sec')).remove('user/name:operator');
    expect((await operator.get('types/pool/instances')).status).toBe(401);
  });
});
