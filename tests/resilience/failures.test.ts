import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Database from 'better-sqlite3';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { scenarioSchema } from '@/engine/scenario';
import { nodeClock } from '@/lib/server/clock';
import { prometheusMeters } from '@/lib/server/monitoring/metrics';
import { migrationsDir, packageRoot } from '@/lib/server/package';
import { SqliteStore } from '@/lib/server/store/sqlite-store';
import { startThread } from '@/lib/server/threads/start-thread';
import { Labs } from '@/lib/service/labs/labs';
import { log } from '@/lib/service/log';
import type { Thread } from '@/lib/service/workers';
import type { LabWorker } from '@/lib/worker/lab-worker';
import type { WallClock } from '@/lib/worker/wall-clock';
import { TOKEN, startClass } from '@/tests/classes/support';
import { asRemote, problem, startBackend } from '@/tests/server/support/backend';
import { query } from '@/tests/server/support/database';
import { temporaryFolder } from '@/tests/server/support/folders';
import { CREATE_CACHE, SMALL, createLun } from '@/tests/server/support/scenarios';
import { createLab } from '@/tests/support/lab';
import { runningLab } from '@/tests/support/running-lab';

beforeEach(() => void vi.spyOn(log, 'error').mockImplementation(() => {}));
afterEach(() => void vi.restoreAllMocks());

it.each([
  ['dead', "throw new Error('Out of luck')", 'Out of luck'],
  ['hung', 'for (;;);', 'It answered nothing for 15 seconds.'],
])('replaces a %s worker, and recovers its labs', async (_, mishap, cause) => {
  const dataDir = temporaryFolder();
  // The real worker, which comes to grief when it is sent a call of this name.
  const script = join(dataDir, 'mortal.mjs');
  writeFileSync(
    script,
    `import { parentPort } from 'node:worker_threads';
     import '${pathToFileURL(join(packageRoot, 'dist/lab-thread.js'))}';
     parentPort.on('message', (calls) => { if (calls.some(({ m }) => m === 'close')) ${mishap} });`,
  );
  const store = new SqliteStore({ dataDir, migrationsDir });
  const threads: Thread<LabWorker>[] = [];
  // Only the first thread's checks are hurried, and only once it is in trouble.
  const clock: WallClock = {
    ...nodeClock,
    after: (ms, task) =>
      nodeClock.after(isHurried && threads.length === 1 && ms === 1000 ? 5 : ms, task),
  };
  let isHurried = false;
  const labs = new Labs({
    store: { api: asRemote(store) },
    meters: prometheusMeters,
    clock,
    startWorker({ isShared, ...ends }) {
      threads.push(
        startThread(pathToFileURL(script), {
          workerData: { tracesDir: dataDir, isShared },
          ...ends,
        }),
      );
      return threads.at(-1)!;
    },
  });
  await labs.open();
  onTestFinished(async () => {
    await labs.close();
    await store.close();
  });
  const scenario = scenarioSchema.parse(SMALL);
  const [paused, running] = [
    await labs.create({ scenario, speed: 0 }),
    await labs.create({ scenario, speed: 60 }),
  ];
  await paused.execute(CREATE_CACHE);
  const digest = await paused.digest();
  const skip = paused.skip({ advance: '366d' }).catch((error: Error) => error.message);
  await vi.waitUntil(() => paused.reading.skip, 30_000);

  threads[0].api.close().catch(() => {});
  isHurried = cause.includes('nothing');
  expect(await skip).toBe(cause);
  expect(log.error).toHaveBeenCalledWith(expect.anything(), 'A worker thread has died');
  const { nowMs } = running.reading;
  await vi.waitUntil(() => running.reading.nowMs > nowMs, 30_000);
  expect(paused.summary.clock.skip).toBeNull();
  expect(await paused.digest()).toBe(digest);
  await paused.skip({ until: 'idle' });
  expect(await paused.view('fast-cache')).toMatchObject({ state: 'ok' });
});

describe('a damaged lab', () => {
  async function restartAfter(sql: string) {
    const before = await startBackend();
    const [lab, other] = [
      await before.createLab({ name: 'Unlucky' }),
      await before.createLab({ seed: 2 }),
    ];
    await before.post(`${lab.path}/checkpoints`, { name: 'early' });
    await lab.run(createLun('extra'));
    const digest = await other.digest();
    before.labs.get(lab.id).life.drop();
    await before.stop();
    const database = new Database(join(before.dataDir, 'tierlab.db'));
    expect(database.prepare(sql).run(lab.id).changes).toBe(1);
    database.close();
    return { ...(await startBackend({ dataDir: before.dataDir })), lab, other, digest };
  }
  const SPOIL_IMAGE =
    'UPDATE Image SET bytes = substr(bytes, 1, 500) WHERE hash = (SELECT imageHash FROM Lab WHERE id = ?)';

  it.each([
    ['image', SPOIL_IMAGE, 'checksum does not match'],
    ['journal', "UPDATE JournalEntry SET command = '{' WHERE labId = ?", 'journal cannot be read'],
    [
      'command',
      `UPDATE JournalEntry SET command = '{"type": "nope"}' WHERE labId = ?`,
      'cannot be replayed',
    ],
    ['record', "UPDATE Lab SET scenario = 'x' WHERE id = ?", 'record in the database'],
  ])(
    'with a bad %s is set aside, does not stop the rest, and can be deleted',
    async (_, sql, cause) => {
      const { get, send, labAt, lab, other, digest } = await restartAfter(sql);
      expect(await get(`${lab.path}/views/pools`)).toMatchObject(
        problem(422, 'lab_damaged', cause),
      );
      const damages = (await get('/labs')).body.items.map(
        ({ damage }: { damage?: string }) => damage,
      );
      expect(damages).toEqual([
        expect.stringContaining('Lab "Unlucky" cannot be opened.'),
        undefined,
      ]);
      expect(await labAt(other.id).digest()).toBe(digest);
      expect((await send('DELETE', lab.path)).status).toBe(204);
    },
  );

  it.each([
    ['reset', SPOIL_IMAGE],
    ['checkpoints/early/restore', "UPDATE JournalEntry SET command = '{' WHERE labId = ?"],
  ])('comes back for good by %s', async (route, sql) => {
    const { get, post, labs, labAt, lab } = await restartAfter(sql);
    expect((await get(lab.path)).status).toBe(422);
    expect((await post(`${lab.path}/${route}`)).body).not.toHaveProperty('damage');
    labs.get(lab.id).life.drop();
    expect((await labAt(lab.id).view('luns')).items).toMatchObject([{ name: 'db' }]);
  });
});

it.each([
  ['learner', `UPDATE Learner SET seats = '[' WHERE name = 'Ada'`, ['Ben']],
  ['class', `UPDATE Classroom SET exercises = '7'`, []],
])('starts without a damaged %s, and keeps the labs', async (_, sql, names) => {
  const { backend: before, ada } = await startClass();
  await before.stop();
  query(before.dataDir, sql);
  const { store, get } = await startBackend({ token: TOKEN, dataDir: before.dataDir });
  expect((await store.listClasses()).learners.map(({ name }) => name)).toEqual(names);
  expect(log.error).toHaveBeenCalledExactlyOnceWith(
    expect.anything(),
    'A damaged class or learner has been left out',
  );
  expect((await get(ada.path)).status).toBe(200);
});

it('folds a journal into the image before it passes 1,000 commands', async () => {
  const { createLab, labs, store } = await startBackend();
  const lab = labs.get((await createLab()).id);
  for (let iops = 1; iops <= 1005; iops++)
    await lab.execute({ type: 'workload.modify', workload: 'workload_1', iops });
  const digest = await lab.digest();
  expect((await store.recoverLab(lab.record.id)).journal).toHaveLength(5);
  lab.life.drop();
  expect(await lab.digest()).toBe(digest);
});

it('saves labs two at a time, and the longest unsaved first', async () => {
  const { createLab, labs } = await startBackend();
  const all = [await createLab(), await createLab(), await createLab()];
  for (const lab of all) await lab.run(createLun('extra'));
  const unsaved = async () => {
    await labs.upkeep(Date.now() + 60_000);
    return all.filter(({ id }) => !labs.get(id).life.ledger.isSaved);
  };
  expect(await unsaved()).toEqual([all[2]]);
  expect(await unsaved()).toEqual([]);
});

it('slows a clock that the machine cannot keep up with, and says by how much', async () => {
  let wallMs = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => wallMs);
  const lab = runningLab(scenarioSchema.parse(SMALL), createLab().simulation, 60);
  const startMs = lab.reading.nowMs;
  async function tick(gapMs: number, count: number) {
    for (let done = 0; done < count; done++) {
      wallMs += gapMs;
      await lab.catchUp();
    }
    return [(lab.reading.nowMs - startMs) / 1000, lab.reading.slowedTo];
  }
  expect(await tick(200, 10)).toEqual([120, null]);
  expect(await tick(4000, 2)).toEqual([240, 15]);
  expect(await tick(200, 10)).toEqual([360, null]);
});
