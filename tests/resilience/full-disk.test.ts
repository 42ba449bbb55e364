import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { MB } from '@/engine/core/units';
import { ControlApi } from '@/lib/client/api';
import { LabClient } from '@/lib/client/lab-client';
import { startServer } from '@/lib/testing/server-process';
import { temporaryFolder } from '@/tests/server/support/folders';
import { SMALL, createLun } from '@/tests/server/support/scenarios';
import { textOf } from '@/tests/traces/support';

const DISK_MB = 32;

/** Runs a command with a small disk of its own at `folder`, which nothing else can see. */
function onSmallDisk(folder: string): string[] {
  return [
    'unshare',
    '-rm',
    'sh',
    '-c',
    `mount -t tmpfs -o size=${DISK_MB}m tmpfs "$0" && exec "$@"`,
    folder,
  ];
}

it('refuses changes while the disk is full, loses nothing, and goes on when it is not', async ({
  skip,
}) => {
  const dataDir = temporaryFolder();
  const launcher = onSmallDisk(dataDir);
  if (spawnSync(launcher[0], [...launcher.slice(1), 'true']).status !== 0)
    skip('needs mount namespaces');
  const server = await startServer({ dataDir, launcher, flags: ['--log-level', 'silent'] });
  onTestFinished(async () => void (await server.stop()));
  const api = new ControlApi(server.url);
  const lab = new LabClient<'unity'>(api, await api.createLab({ scenario: SMALL, speed: 0 }));
  const refusal = (work: Promise<unknown>) =>
    work.then(
      () => null,
      ({ problem }) => `${problem.status} ${problem.code}`,
    );

  const ballast = `/proc/${server.pid}/root${dataDir}/ballast`;
  expect(() => writeFileSync(ballast, Buffer.alloc(DISK_MB * MB))).toThrow('ENOSPC');
  // The database may have room left in files that it already has.
  let [accepted, digest] = [0, await lab.digest()];
  const addHost = () =>
    lab.command({ type: 'host.create', name: `host-${accepted}`, osType: 'Linux' });
  for (let outcome; (outcome = await refusal(addHost())) !== '507 disk_full'; accepted++) {
    expect(outcome).toBeNull();
    digest = await lab.digest();
  }
  const others = [
    lab.advance('1h'),
    lab.checkpoint('a'),
    lab.fork(),
    api.addTrace(textOf('msr')),
    api.addScenario(JSON.stringify(SMALL)),
  ];
  expect(await Promise.all(others.map(refusal))).toEqual(others.map(() => '507 disk_full'));
  expect(await lab.digest()).toBe(digest);
  expect(await lab.view('hosts')).toHaveLength(accepted);
  expect((await api.scenarios()).errors).toEqual([]);

  rmSync(ballast);
  await addHost();
  await lab.command(createLun('later'));
  expect(await (await lab.fork()).view('hosts')).toHaveLength(accepted + 1);
});
