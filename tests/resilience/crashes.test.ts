import { setTimeout } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { createRandom, nextFraction } from '@/engine/core/random';
import { ApiError, ControlApi } from '@/lib/client/api';
import { LabClient } from '@/lib/client/lab-client';
import { query } from '@/tests/server/support/database';
import { temporaryFolder } from '@/tests/server/support/folders';
import { CREATE_CACHE, SMALL } from '@/tests/server/support/scenarios';
import { startServer } from '@/tests/server/support/server';

/** `npm run test:long` makes it 100. */
const KILLS = Number(process.env.TIERLAB_KILLS ?? 3);
const LONGEST_LIFE_MS = 900;

/** What the server has acknowledged, and so must still have. */
interface Promised {
  hosts: string[];
  checkpoints: string[];
  imports: string[];
  jobs: string[];
  now: string;
}

/** Each client keeps the server busy with one kind of work, until it is cut off. */
function clientsOf(lab: LabClient<'unity'>, file: Uint8Array, promised: Promised, round: number) {
  return [
    async (turn: number) => {
      const name = `host-${round}-${turn}`;
      await lab.command({ type: 'host.create', name, osType: 'Linux' });
      promised.hosts.push(name);
      await setTimeout(5);
    },
    async () => {
      const { state } = await lab.view('fast-cache');
      if (state === 'none' || state === 'ok')
        promised.jobs.push(
          (await lab.command(state === 'ok' ? { type: 'fastCache.delete' } : CREATE_CACHE)).jobId!,
        );
      promised.now = (await lab.advance('20s')).clock.now;
    },
    async (turn: number) => {
      promised.checkpoints.push((await lab.checkpoint(`${round}-${turn}`)).name);
      await setTimeout(20);
    },
    async () => {
      promised.imports.push((await lab.api.importLab(file)).id);
      await setTimeout(20);
    },
  ];
}

async function check(lab: LabClient<'unity'>, promised: Promised, digest: string): Promise<void> {
  const { api } = lab;
  const names = (items: { name: string }[]) => items.map(({ name }) => name);
  expect(names(await lab.view('hosts'))).toEqual(expect.arrayContaining(promised.hosts));
  expect(names(await api.checkpoints(lab.id))).toEqual(
    expect.arrayContaining(promised.checkpoints),
  );
  expect((await lab.describe()).clock.now >= promised.now).toBe(true);

  await lab.until('idle');
  const jobs = await lab.view('jobs');
  expect(jobs.map(({ id }) => id)).toEqual(expect.arrayContaining(promised.jobs));
  expect(jobs.filter(({ state }) => state !== 'completed')).toEqual([]);

  // An import that was cut off is there whole, or not at all.
  const imported = (await api.labs())
    .map(({ id }) => id)
    .filter((id) => id !== lab.id && id !== 'default');
  expect(imported).toEqual(expect.arrayContaining(promised.imports));
  for (const id of imported) {
    expect(await api.digest(id)).toBe(digest);
    await api.deleteLab(id);
  }
  const checkpoints = names(await api.checkpoints(lab.id));
  if (checkpoints.length > 0) await lab.restore(checkpoints.at(-1)!);
  for (const name of checkpoints) await api.deleteCheckpoint(lab.id, name);
  await lab.reset();
}

it(
  `keeps all that it acknowledged, through ${KILLS} kills at seeded moments`,
  { timeout: 40_000 * KILLS },
  async () => {
    const dataDir = temporaryFolder();
    const random = createRandom(12, 0);
    let server = await startServer({ dataDir });
    onTestFinished(async () => void (await server.stop()));
    const created = await new ControlApi(server.url).createLab({ scenario: SMALL, speed: 0 });
    const open = () => new LabClient<'unity'>(new ControlApi(server.url), created);
    const [file, digest] = [await open().export(), await open().digest()];
    const totals = { hosts: 0, checkpoints: 0, imports: 0, jobs: 0 };

    for (let round = 0; round < KILLS; round++) {
      const promised: Promised = { hosts: [], checkpoints: [], imports: [], jobs: [], now: '' };
      const clients = clientsOf(open(), file, promised, round);
      // Each is served once first, so that no round checks nothing however slow the machine is.
      await Promise.all(clients.map((client) => client(0)));
      const ends = clients.map(async (client) => {
        for (let turn = 1; ; turn++) await client(turn);
      });
      const outcomes = Promise.allSettled(ends);
      await setTimeout(nextFraction(random) * LONGEST_LIFE_MS);
      await server.stop('SIGKILL');
      expect(
        (await outcomes).filter(
          (end) => end.status === 'rejected' && end.reason instanceof ApiError,
        ),
      ).toEqual([]);

      server = await startServer({ dataDir });
      await check(open(), promised, digest);
      for (const kind of Object.keys(totals) as (keyof typeof totals)[])
        totals[kind] += promised[kind].length;
    }
    expect(query(dataDir, 'PRAGMA integrity_check')).toEqual(['ok']);
    if (process.env.TIERLAB_KILLS) console.log('Acknowledged, and found again:', totals);
  },
);
