import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { HOUR_MS } from '@/engine/core/units';
import { startBackend, type Backend } from '@/tests/server/support/backend';
import { silenceLog } from '@/tests/support/log';
import { TOKEN, startClass } from './support';

const POOL = {
  type: 'pool.create',
  name: 'Production',
  tiers: [
    { driveType: 'SAS Flash 2', driveSizeGB: 400, count: 5 },
    { driveType: 'SAS', driveSizeGB: 1200, count: 10 },
    { driveType: 'NL-SAS', driveSizeGB: 4000, count: 8, raid: 'RAID 6', width: '6+2' },
  ],
};

/** Ada does the first of three steps, and nothing reads her progress. */
async function afterUnseenWork() {
  const started = await startClass('unity-first-pool');
  const { ada } = started;
  expect((await ada.send('POST', `${ada.path}/commands`, POOL)).status).toBe(200);
  return started;
}

const scoresIn = ({ body }: { body: { roster: { score: number }[] } }) =>
  body.roster.map(({ score }) => score);

const ABSENCES: Record<string, (backend: Backend) => Promise<Backend>> = {
  async unloaded(backend) {
    await backend.labs.upkeep(Date.now() + HOUR_MS);
    expect(backend.labs.census().loaded).toBe(0);
    return backend;
  },
  async 'stopped with its server'(backend) {
    await backend.stop();
    return startBackend({ token: TOKEN, dataDir: backend.dataDir });
  },
  async 'lost in a crash'(backend) {
    for (const { life } of backend.labs.handles()) life.drop();
    await backend.stop();
    return startBackend({ token: TOKEN, dataDir: backend.dataDir });
  },
};

describe.each(Object.keys(ABSENCES))(
  'work done with no console open, in a lab that is then %s,',
  (absence) => {
    it('is graded when the class ends', async () => {
      const { backend: before, path } = await afterUnseenWork();
      const backend = await ABSENCES[absence](before);
      expect(scoresIn(await backend.post(`${path}/end`))).toEqual([1 / 3, 0]);
      expect(backend.labs.list()).toEqual([]);
    });

    it('shows in the roster, which loads only the labs that were not graded as they left', async () => {
      const { backend: before, path } = await afterUnseenWork();
      const backend = await ABSENCES[absence](before);
      await backend.services.classes.close();
      expect(scoresIn(await backend.get(path))).toEqual([1 / 3, 0]);
      expect(backend.labs.census().loaded).toBe(absence === 'lost in a crash' ? 2 : 0);
    });
  },
);

describe('a last grading', () => {
  it("comes before the instructor deletes a learner's lab", async () => {
    const { backend, path, ada } = await afterUnseenWork();
    await backend.send('DELETE', ada.path);
    expect(scoresIn(await backend.get(path))).toEqual([1 / 3, 0]);
  });

  it('stops a long skip', async () => {
    const { backend, path, ada } = await afterUnseenWork();
    const { life } = backend.labs.get(ada.labId);
    const skip = ada.send('POST', `${ada.path}/clock`, { advance: '366d' });
    await vi.waitUntil(() => life.state === 'skipping');
    expect(scoresIn(await backend.post(`${path}/end`))).toEqual([1 / 3, 0]);
    expect((await skip).body.clock.now).toMatch(/^2026/);
  });

  it('that fails leaves the class open, with all of its labs', async () => {
    silenceLog();
    const { backend, path } = await afterUnseenWork();
    const failing = vi.spyOn(backend.store, 'saveImage').mockRejectedValueOnce(new Error('No.'));
    onTestFinished(() => failing.mockRestore());
    expect((await backend.post(`${path}/end`)).status).toBe(500);
    expect([
      (await backend.get('/classes')).body.items[0].endedAt,
      backend.labs.list().length,
    ]).toEqual([null, 2]);
    expect(scoresIn(await backend.post(`${path}/end`))).toEqual([1 / 3, 0]);
  });
});

it("one learner's lab being slow to make holds up no other learner's grade", async () => {
  const { backend, ada, join } = await afterUnseenWork();
  const creating = vi.spyOn(backend.labs, 'create');
  let late: ReturnType<typeof join> | undefined;
  const release = await new Promise<() => void>((held) => {
    creating.mockImplementationOnce((lab) =>
      new Promise<void>((go) => held(go)).then(() => backend.labs.create(lab)),
    );
    late = join('Cy');
  });
  expect((await ada.send('GET', `${ada.path}/exercise`)).body.score).toBe(1 / 3);
  release();
  expect((await late!).labId).toEqual(expect.any(String));
});
