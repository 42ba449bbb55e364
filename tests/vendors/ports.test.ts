import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { get } from 'node:https';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { TierLab } from '@/lib/client';
import { loadCertificate } from '@/lib/server/certificate';
import { packageRoot } from '@/lib/server/package';
import { log } from '@/lib/service/log';
import { startBackend } from '@/tests/server/support/backend';
import { runNode, tierlab } from '@/tests/server/support/cli';
import { temporaryFolder } from '@/tests/server/support/folders';
import { startServer } from '@/tests/server/support/server';
import { need } from '@/tests/support/needs';
import { basic } from './support/clients';

/** Over TLS that is really verified. */
async function modelAt(port: number, ca: string): Promise<string> {
  const [response] = await once(
    get({ host: '127.0.0.1', port, ca, agent: false, path: '/api/instances/basicSystemInfo/0' }),
    'response',
  );
  return ((await json(response)) as { content: { model: string } }).content.model;
}

async function occupy(port = 0): Promise<number> {
  const server = createServer().listen(port, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return (server.address() as AddressInfo).port;
}

describe("a lab's port", () => {
  it('survives a restart, with its certificate, and closes with the lab', async () => {
    const dataDir = temporaryFolder();
    const start = async () => {
      const server = await startServer({ dataDir });
      onTestFinished(async () => void (await server.stop()));
      return { server, client: new TierLab(server.url) };
    };
    const first = await start();
    const lab = await first.client.createLab({ scenario: 'unity-empty', model: 'Unity XT 380' });
    const [endpoints, usual] = [
      await lab.endpoints(),
      await (await first.client.lab('default')).endpoints(),
    ];
    expect(endpoints).toEqual({
      host: '127.0.0.1',
      httpsPort: expect.any(Number),
      sshPort: expect.any(Number),
      username: 'admin',
      password: 'Password123!',
    });
    expect(await lab.endpoints()).toEqual(endpoints);
    const ca = await first.client.api.certificate();
    expect(ca).not.toContain('PRIVATE');
    await first.server.stop('SIGKILL');

    const { client } = await start();
    expect([await modelAt(endpoints.httpsPort, ca), await modelAt(usual.httpsPort, ca)]).toEqual([
      'Unity XT 380',
      'Unity 500',
    ]);
    await client.api.deleteLab(lab.id);
    await expect(modelAt(endpoints.httpsPort, ca)).rejects.toThrow('ECONNREFUSED');
    await expect(client.api.closeEndpoints('default')).rejects.toThrow('always open');
  });

  it('moves if it has been taken meanwhile, is not forked, and stays closed once closed', async () => {
    const dataDir = temporaryFolder();
    const first = await startBackend({ dataDir, withPorts: true });
    const [kept, closed] = [await first.createLab(), await first.createLab()];
    const { httpsPort } = (await first.post(`${kept.path}/endpoints`)).body;
    await first.post(`${closed.path}/endpoints`);
    await first.send('DELETE', `${closed.path}/endpoints`);
    const fork = await first.newLab(`${kept.path}/fork`);
    await first.stop();

    await occupy(httpsPort);
    const warn = vi.spyOn(log, 'warn').mockImplementation(() => {});
    const { get } = await startBackend({ dataDir, withPorts: true });
    const ports = await Promise.all(
      [kept, closed, fork].map(
        async ({ path }) => (await get(`${path}/endpoints`)).body.endpoints?.httpsPort,
      ),
    );
    expect(ports).toEqual([expect.any(Number), undefined, undefined]);
    expect(warn).toHaveBeenCalledWith(
      expect.anything(),
      `Port ${httpsPort} is in use, so lab "inline" is on port ${ports[0]}.`,
    );
    warn.mockRestore();
  });

  it('tells a user only their own login', async () => {
    const { createLab, send } = await startBackend({ withPorts: true });
    const lab = await createLab();
    await lab.run({ type: 'user.modify', user: 'admin', password: 'Another123!' });
    expect((await send('POST', `${lab.path}/endpoints`, {}, basic('operator'))).body).toMatchObject(
      { username: 'operator', password: 'Password123!' },
    );
    expect((await send('POST', `${lab.path}/endpoints`)).body).toMatchObject({
      username: 'admin',
      password: 'Another123!',
    });
  });

  it('stops the server from starting if it was asked for and is in use', async () => {
    const port = await occupy();
    const { code, stderr } = await tierlab(
      'serve',
      '--port',
      '0',
      '--vendor-port',
      String(port),
      '--data-dir',
      temporaryFolder(),
    );
    expect([code, stderr]).toEqual([
      1,
      expect.stringContaining(`port ${port}: it is in use. Choose another with --vendor-port`),
    ]);
  });
});

describe('the certificate', () => {
  it("is kept private, made again if damaged or short of a name, or else is the user's own", async () => {
    need('sh');
    const options = { dataDir: temporaryFolder(), host: '127.0.0.1' };
    const file = join(options.dataDir, 'vendor-port.pem');
    const { cert } = await loadCertificate(options);
    expect([(await loadCertificate(options)).cert, statSync(file).mode & 0o777]).toEqual([
      cert,
      0o600,
    ]);
    const wider = await loadCertificate({ ...options, allowedHosts: ['lab.test'] });
    expect(wider.cert).not.toBe(cert);

    const own = join(options.dataDir, 'own.pem');
    writeFileSync(own, readFileSync(file));
    writeFileSync(file, 'damaged');
    expect((await loadCertificate(options)).cert).not.toBe(wider.cert);
    expect((await loadCertificate({ ...options, tlsCert: own, tlsKey: own })).cert).toBe(
      wider.cert,
    );
    await expect(loadCertificate({ ...options, tlsCert: own })).rejects.toThrow(
      'both --tls-cert and --tls-key',
    );
    await expect(loadCertificate({ ...options, tlsCert: own, tlsKey: file })).rejects.toThrow(
      'Cannot use the certificate',
    );
  });
});

describe('the uemcli executable', () => {
  it("has the vendor's switches and exit status", async () => {
    const { createLab, post, send } = await startBackend({ withPorts: true });
    const lab = await createLab();
    const { httpsPort } = (await post(`${lab.path}/endpoints`)).body;
    const home = temporaryFolder();
    const env = { ...process.env, HOME: home, XDG_CONFIG_HOME: home };
    const uemcli = (line: string) =>
      runNode(
        [join(packageRoot, 'bin/uemcli.js'), '-d', `127.0.0.1:${httpsPort}`, ...line.split(' ')],
        { env },
      );
    const show = '/stor/config/pool show -filter Name';

    expect(
      await uemcli(`-u Local/admin -p Password123! -sslPolicy store -saveUser ${show}`),
    ).toEqual({
      code: 0,
      stdout: `Storage system address: 127.0.0.1\nStorage system port: ${httpsPort}\nHTTPS connection\n\n1:    Name = Main\n\n`,
      stderr: '',
    });
    expect(await uemcli(`-noHeader -sslPolicy reject ${show} -output csv`)).toMatchObject({
      code: 0,
      stdout: 'Name\nMain\n',
    });
    expect(await uemcli('-enableStdErr /stor/config/pool -id pool_1 delete')).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('still holds'),
    });
    await lab.run({ type: 'fault.stallJob', job: '*' });
    expect(
      (await uemcli('-t 1 /stor/config/fastcache create -diskGroup dg_2 -drivesNumber 2')).stdout,
    ).toContain('did not answer in 1 second');
    await uemcli('-removeUser');
    expect(await uemcli(show)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('Error code: 0x1000006'),
    });

    const untrusted = await tierlab(
      'uemcli',
      '-d',
      'localhost',
      '-port',
      String(httpsPort),
      '-sslPolicy',
      'reject',
      '/env/sp',
      'show',
    );
    expect(untrusted).toMatchObject({ code: 1, stdout: expect.stringContaining('not trusted') });
    expect(await tierlab('uemcli', '-help')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('-sslPolicy'),
    });
    await send('DELETE', `${lab.path}/endpoints`);
    expect(await uemcli(show)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('Error code: 0x1000002'),
    });
  });
});
