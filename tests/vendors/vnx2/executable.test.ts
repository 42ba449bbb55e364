import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { packageRoot } from '@/lib/server/package';
import { runNode, tierlab } from '@/tests/server/support/cli';
import { temporaryFolder } from '@/tests/server/support/folders';
import { CACHE, labelled, startVnx } from '../support/vnx';

const LOGIN = '-user admin -password Password123! -scope 0';

async function startProgram() {
  const vnx = await startVnx({}, { withPorts: true });
  const { httpsPort } = (await vnx.backend.post(`${vnx.lab.path}/endpoints`)).body;
  const home = temporaryFolder();
  const env = { ...process.env, HOME: home, XDG_CONFIG_HOME: home };
  const address = `127.0.0.1:${httpsPort}`;
  const local = (line: string, input = '') =>
    runNode([join(packageRoot, 'bin/naviseccli.js'), ...line.split(' ')], { env }, input);
  return {
    ...vnx,
    address,
    local,
    navi: (line: string, input?: string) => local(`-h ${address} ${line}`, input),
  };
}

describe('the naviseccli executable', () => {
  it("answers a client's first calls, with addresses that lead back to the lab", async () => {
    const { address, local, navi } = await startProgram();
    expect(await local('security -certificate -getLevel')).toEqual({
      code: 0,
      stdout: 'low\n',
      stderr: '',
    });
    expect(
      labelled((await navi(`${LOGIN} -t 30 -np networkadmin -get -sp b -all`)).stdout),
    ).toMatchObject({ 'Storage Processor': 'SP B', 'Storage Processor IP Address': address });
    expect(labelled((await navi(`${LOGIN} -np domain -list`)).stdout)['IP Address']).toBe(
      `${address} (Master)`,
    );
    expect((await navi(`${LOGIN} ndu -list -name -FASTCache`)).stdout).toMatch(
      /^Name of the software package: +-FASTCache\n/,
    );
    expect(await navi('getagent')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('invalid username, password and/or scope.'),
      stderr: '',
    });
    expect(await tierlab('naviseccli', '-help')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('-AddUserSecurity'),
    });
  });

  it('asks before a change, and takes no answer for no', async () => {
    const { lab, navi } = await startProgram();
    expect(await navi(`${LOGIN} ${CACHE}`)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('(y/n)'),
    });
    expect((await lab.view('fast-cache')).state).toBe('none');
    expect((await navi(`${LOGIN} ${CACHE}`, 'y\n')).code).toBe(0);
    expect((await lab.view('fast-cache')).state).toBe('creating');
  });

  it('keeps a security file and a certificate level, and reports a closed port', async () => {
    const { backend, lab, local, navi } = await startProgram();
    const file = `-secfilepath ${temporaryFolder()}`;
    expect(await local(`-AddUserSecurity ${LOGIN} ${file}`)).toEqual({
      code: 0,
      stdout: '',
      stderr: '',
    });
    expect((await navi(`${file} arrayname`)).stdout).toBe('Array Name:  vnx-lab\n');
    await local('security -certificate -setLevel medium');
    expect((await navi(`${file} arrayname`)).stdout).toContain('not trusted');
    await backend.send('DELETE', `${lab.path}/endpoints`);
    expect((await navi(`${file} arrayname`)).stdout).toContain(
      'A network error occurred while trying to connect',
    );
  });
});

describe("a VNX2 lab's port", () => {
  it('says that it has no REST API', async () => {
    const { send } = await startVnx();
    expect(await send('GET', '/api/types/pool/instances', {})).toMatchObject({
      status: 404,
      body: { code: 'no_rest_api' },
    });
  });
});
