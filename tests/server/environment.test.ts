import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { settleVariables } from '@/lib/cli/environment';
import { serveCommand } from '@/lib/cli/serve';
import { packageRoot } from '@/lib/server/package';
import { runNode } from './support/cli';
import { temporaryFolder } from './support/folders';
import { addDefaultLab } from './support/server';

afterEach(() => void vi.unstubAllEnvs());

describe("the server's variables", () => {
  function optionsWith(variables: Record<string, string>, flags: string[] = []) {
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
    const command = settleVariables(serveCommand())
      .action(() => {})
      .exitOverride();
    return command
      .configureOutput({ writeErr() {} })
      .parse(flags, { from: 'user' })
      .opts();
  }

  it.each([
    ['false', false],
    ['0', false],
    ['', false],
    [' False ', false],
    ['no', false],
    ['off', false],
    ['true', true],
    ['1', true],
    ['YES', true],
  ])('take %j for a switch as %s', (value, isOn) => {
    const { hosted, trustProxy } = optionsWith({
      TIERLAB_HOSTED: value,
      TIERLAB_TRUST_PROXY: value,
    });
    expect([Boolean(hosted), Boolean(trustProxy)]).toEqual([isOn, isOn]);
  });

  it('give way to a flag, and refuse a switch that is neither on nor off', () => {
    expect(optionsWith({ TIERLAB_HOSTED: 'false' }, ['--hosted']).hosted).toBe(true);
    expect(() => optionsWith({ TIERLAB_HOSTED: 'flase' })).toThrow('TIERLAB_HOSTED is "flase"');
  });

  it('count as unset when they are empty, so that an empty address is not every address', () => {
    const names = serveCommand().options.flatMap(({ envVar }) => envVar ?? []);
    const usual = optionsWith({});
    expect(optionsWith(Object.fromEntries(names.map((name) => [name, ''])))).toEqual(usual);
    expect(usual.host).toBe('127.0.0.1');
  });
});

it("the fixture's server takes none of its runner's variables, and goes with its folder when the runner exits", async () => {
  const folder = temporaryFolder();
  const runner = `
    import { startServer } from '${pathToFileURL(join(packageRoot, 'dist/playwright.js'))}';
    const { url, pid } = await startServer();
    console.log(JSON.stringify({ url, pid, me: await (await fetch(url + '/api/v1/me')).json() }));
    process.exit();`;
  const env = { ...process.env, TIERLAB_HOSTED: '1', TMPDIR: folder, TEMP: folder };
  const { url, pid, me } = JSON.parse(
    (await runNode(['--input-type=module', '-e', runner], { env })).stdout,
  );
  const isUp = () =>
    fetch(`${url}/api/v1/health`).then(
      () => true,
      () => false,
    );
  onTestFinished(async () => void ((await isUp()) && process.kill(pid)));
  expect(me.isHosted).toBe(false);
  const serverFolders = () => readdirSync(folder).filter((name) => name.startsWith('tierlab-'));
  await vi.waitFor(
    async () => expect([await isUp(), serverFolders()]).toEqual([false, []]),
    30_000,
  );
});

it('a fault that nothing catches is logged, and ends the server', async () => {
  const folder = temporaryFolder();
  await addDefaultLab(folder);
  const preload = join(folder, 'fault.cjs');
  writeFileSync(
    preload,
    `if (require('worker_threads').isMainThread) process.on('message', (code) => eval(code));`,
  );
  const flags = ['--port', '0', '--vendor-port', '0', '--ssh-port', '0', '--data-dir', folder];
  for (const fault of [
    "throw new Error('Out of the blue')",
    "Promise.reject(new Error('Out of the blue'))",
  ]) {
    const child = spawn(
      process.execPath,
      ['--require', preload, join(packageRoot, 'bin/tierlab.js'), 'serve', ...flags],
      {
        stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      },
    );
    onTestFinished(() => void child.kill('SIGKILL'));
    let printed = '';
    while (!printed.includes('ready at')) printed += await once(child.stdout!, 'data');
    const [, url] = /ready at (\S+)/.exec(printed)!;
    await fetch(`${url}/labs`);
    child.send(fault);
    expect(await Promise.all([json(child.stderr!), once(child, 'exit')])).toMatchObject([
      {
        level: 'error',
        msg: 'The server has failed, and is exiting',
        err: { message: 'Out of the blue' },
      },
      [1, null],
    ]);
  }
});
