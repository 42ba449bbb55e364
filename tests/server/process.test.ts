import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ControlApi } from '@/lib/client/api';
import { LabClient } from '@/lib/client/lab-client';
import { packageRoot } from '@/lib/server/package';
import { query } from './support/database';
import { temporaryFolder } from './support/folders';
import { CREATE_CACHE, SMALL, createLun } from './support/scenarios';
import { addDefaultLab, startServer } from './support/server';

async function start(dataDir: string) {
  const server = await startServer({ dataDir });
  onTestFinished(async () => void (await server.stop()));
  return { ...server, api: new ControlApi(server.url) };
}

/** Runs `tierlab serve` with no flags but these, and keeps what it prints. */
function serve(dataDir: string, port = 0) {
  const flags = ['--data-dir', dataDir, '--port', String(port)];
  const child = spawn(
    process.execPath,
    [
      join(packageRoot, 'bin/tierlab.js'),
      'serve',
      '--vendor-port',
      '0',
      '--ssh-port',
      '0',
      ...flags,
    ],
    {
      env: { ...process.env, TIERLAB_HOST: undefined },
    },
  );
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  return { output, ended };
}

/** One line, so no stack trace. */
function plainFailure(message: RegExp) {
  return {
    code: 1,
    stdout: expect.not.stringContaining('ready'),
    stderr: expect.stringMatching(new RegExp(`^${message.source}.*\n$`)),
  };
}

describe('a restart', () => {
  it.each([
    ['SIGINT', 0],
    ['SIGKILL', null],
  ] as const)('by %s loses nothing, and a job under way finishes', async (signal, exitCode) => {
    const folder = temporaryFolder();
    const before = await start(folder);
    const create = async (api: ControlApi) =>
      new LabClient(api, await api.createLab({ scenario: SMALL, speed: 0 }));
    const startJob = async (lab: LabClient) => {
      await lab.advance('95s');
      await lab.command(createLun('extra'));
      await lab.advance('1h');
      await lab.command(CREATE_CACHE);
      await lab.advance('25s');
    };
    const [idle, busy, deleted] = [
      await create(before.api),
      await create(before.api),
      await create(before.api),
    ];
    await deleted.delete();
    await idle.advance('2h');
    await startJob(busy);
    await busy.checkpoint('under way');
    const fork = await busy.fork();
    const imported = await before.api.importLab(await busy.export());
    const reset = await busy.fork();
    await reset.command(createLun('forgotten'));
    await reset.reset();
    const ids = [idle, busy, fork, imported, reset].map(({ id }) => id);
    const digestsOn = (api: ControlApi) => Promise.all(ids.map((id) => api.digest(id)));
    const digests = await digestsOn(before.api);
    expect(await before.stop(signal)).toBe(exitCode);
    // Ctrl-C saves, and a crash leaves the journal to be replayed.
    expect(query(folder, 'SELECT id FROM JournalEntry')).toHaveLength(exitCode === 0 ? 0 : 2);

    const { api, stop } = await start(folder);
    expect((await api.labs()).map(({ id }) => id)).toEqual(['default', ...ids]);
    expect(await digestsOn(api)).toEqual(digests);
    const resumed = new LabClient(api, busy);
    expect((await resumed.view('jobs'))[0].state).toBe('running');
    await resumed.until('idle');
    expect((await resumed.view('fast-cache')).state).toBe('ok');

    const uninterrupted = await create(api);
    await startJob(uninterrupted);
    await uninterrupted.until('idle');
    expect(await resumed.digest()).toBe(await uninterrupted.digest());
    await resumed.restore('under way');
    expect(await resumed.digest()).toBe(digests[1]);
    for (const { id } of [resumed, fork, imported]) {
      await api.moveClock(id, { until: 'idle' });
      expect(await api.digest(id)).toBe(await uninterrupted.digest());
    }
    expect(await stop('SIGTERM')).toBe(0);
  });
});

describe('starting', () => {
  it('listens on loopback by default, and keeps a second server out of its folder', async () => {
    const folder = temporaryFolder();
    const { output } = serve(folder);
    const [, url] = await vi.waitUntil(() => /ready at (\S+)\s/.exec(output.stdout), 60_000);
    expect(new URL(url).hostname).toBe('127.0.0.1');
    expect(output.stderr).toBe('');

    expect(await serve(folder).ended).toEqual(
      plainFailure(/Cannot use the data folder .+: another TierLab server is using it/),
    );
    expect(await new ControlApi(url).labs()).toMatchObject([{ scenario: 'unity-demo' }]);
  });

  it('says that the port is busy', async () => {
    const holder = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void holder.close());
    await once(holder, 'listening');
    const { port } = holder.address() as AddressInfo;
    const folder = temporaryFolder();
    await addDefaultLab(folder);
    expect(await serve(folder, port).ended).toEqual(
      plainFailure(/Cannot listen on 127.0.0.1 port \d+: it is in use. Choose another with --port/),
    );
  });

  it('says that the data folder is a file', async () => {
    const file = join(temporaryFolder(), 'file');
    writeFileSync(file, '');
    expect(await serve(file).ended).toEqual(plainFailure(/Cannot use the data folder .+file: /));
  });

  it('says that the database is not one', async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'tierlab.db'), 'Not a database. '.repeat(100));
    expect(await serve(folder).ended).toEqual(
      plainFailure(/Cannot use the data folder .+: file is not a database/),
    );
  });
});
