import { beforeEach, describe, expect, it } from 'vitest';
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '@/engine/core/units';
import { UPKEEP_MS } from '@/lib/service/labs/upkeep';
import { PATIENCE } from '@/lib/service/labs/worker-pool';
import { silenceLog } from '@/tests/support/log';
import { World, mark, marksIn } from './support/world';

beforeEach(silenceLog);

describe('the limit on labs in memory', () => {
  async function twentyStored() {
    const world = await new World({ sharedWorkers: 4, maxLoadedLabs: 5 }).start();
    for (let count = 0; count < 20; count++) await world.create();
    return world.start();
  }

  it('holds when twenty are opened at once, and each is served, by all the workers', async () => {
    const world = await twentyStored();
    const labs = world.labs.handles();
    await world.clock.until(Promise.all(labs.map((lab) => lab.execute(mark(lab.record.id)))));
    expect(world.mostInMemory).toBe(5);
    expect(world.living.map((worker) => worker.labs.length).sort()).toEqual([1, 1, 1, 2]);
    expect(await world.clock.until(Promise.all(labs.map(marksIn)))).toEqual(
      labs.map(({ record }) => [record.id]),
    );
    expect(world.mostInMemory).toBe(5);
  });

  it('refuses at once when every place is kept, and in the end when none comes free', async () => {
    const { labs, clock } = await twentyStored();
    const [late, ...others] = labs.handles().slice(0, 6);
    for (const { life } of others) await clock.until(life.setSpeed(60));
    await expect(clock.until(late.describe(), 100)).rejects.toThrow('at most 5 labs at once');

    await clock.until(others[0].life.setSpeed(0));
    const skip = others[0].skip({ advance: '300d' });
    await expect(clock.until(late.describe(), 11 * SECOND_MS)).rejects.toThrow(
      'at most 5 labs at once',
    );
    const opening = late.describe();
    await clock.until(Promise.all([others[0].life.stopSkip(), skip, opening]), 2 * SECOND_MS);
  });

  it('makes room even when nothing can be saved', async () => {
    const world = await new World({ maxLoadedLabs: 1 }).start();
    const [first, second] = [await world.create(), await world.create()];
    await world.clock.until(second.execute(mark('kept')));
    world.faultFor = (name) =>
      name === 'recoverLab' ? undefined : { before: new Error('No room.') };
    expect(await world.clock.until(Promise.all([first, second].map(marksIn)))).toEqual([
      [],
      ['kept'],
    ]);
  });
});

describe('upkeep', () => {
  it('goes on for other labs when one is saved just as it begins a long skip', async () => {
    const world = await new World().start();
    const { clock, labs } = world;
    const [skipper, running] = [await world.create(), await world.create(1)];
    await clock.until(skipper.execute(mark('unsaved')));
    const startMs = clock.elapsedMs();
    clock.jump(MINUTE_MS);
    void skipper.skip({ advance: '300d' });
    void labs.upkeep(clock.now());
    await clock.pass(40 * SECOND_MS);
    expect(skipper.life.state).toBe('skipping');
    expect(world.longestSilence(running.record.id, startMs)).toBeLessThan(UPKEEP_MS + 100);
    expect(world.writes.filter(({ name }) => name === 'saveImage')).toMatchObject([
      { id: running.record.id },
    ]);
  });

  it("goes on for other labs while one's write is slow", async () => {
    const world = await new World().start();
    await world.create(1, 'slow');
    await world.create(1, 'other');
    const startMs = world.clock.elapsedMs();
    world.faultFor = (_name, id) => ({ delayMs: id === 'slow' ? 20 * SECOND_MS : 0 });
    await world.clock.pass(MINUTE_MS);
    expect(world.longestSilence('other', startMs)).toBeLessThan(UPKEEP_MS + 100);
  });

  it('saves other labs while those that have waited longest cannot be saved', async () => {
    const world = await new World().start();
    const labs = [
      await world.create(0, 'bad 1'),
      await world.create(0, 'bad 2'),
      await world.create(0, 'good'),
    ];
    for (const lab of labs) await world.clock.until(lab.execute(mark('unsaved')));
    world.faultFor = (_name, id) =>
      id.startsWith('bad') ? { before: new Error('No.') } : undefined;
    await world.clock.pass(36 * SECOND_MS);
    expect(labs.map(({ life }) => life.ledger.isSaved)).toEqual([false, false, true]);
  });

  it('saves a long skip before it is acknowledged, so that no recovery repeats it', async () => {
    const world = await new World().start();
    await world.clock.until((await world.create()).skip({ advance: '6h' }));
    const [lab] = (await world.start()).labs.handles();
    await world.clock.until(lab.describe(), 100);
  });
});

describe('a running lab that has been unloaded', () => {
  async function after(awayMs: number) {
    const world = await new World().start();
    const lab = await world.create(1);
    await world.clock.until(lab.life.unload());
    world.clock.jump(awayMs);
    return { world, clock: world.clock, lab, leftMs: lab.reading.nowMs };
  }

  it('makes up a short time unseen', async () => {
    const { clock, lab, leftMs } = await after(10 * MINUTE_MS);
    expect((await clock.until(lab.describe())).clock.skip).toBeNull();
    expect(lab.reading.nowMs - leftMs).toBeGreaterThanOrEqual(10 * MINUTE_MS);
  });

  it('answers at once after three days, and shows a skip that can be stopped', async () => {
    const { world, clock, lab, leftMs } = await after(3 * DAY_MS);
    const { skip } = (await clock.until(lab.describe(), 300)).clock;
    expect(Date.parse(skip!.to!) - leftMs).toBeCloseTo(3 * DAY_MS, -3);
    await clock.until(lab.life.stopSkip(), 100);
    const stoppedMs = lab.reading.nowMs;
    expect(stoppedMs - leftMs).toBeLessThan(HOUR_MS);

    world.workerOf(lab).die();
    await clock.pass(SECOND_MS);
    expect((await clock.until(lab.describe())).clock).toMatchObject({ skip: null, speed: 1 });
    expect(lab.reading.nowMs - stoppedMs).toBeLessThan(2 * SECOND_MS);
  });

  it('runs a command only once it has caught up, and lets reads in meanwhile', async () => {
    const { clock, lab, leftMs } = await after(6 * HOUR_MS);
    const command = lab.execute(mark('late'));
    expect(await clock.until(marksIn(lab), 300)).toEqual([]);
    await clock.until(command);
    const [{ at }] = await clock.until(lab.read((worker, id) => worker.timeline(id)));
    expect(Date.parse(at) - leftMs).toBeGreaterThanOrEqual(6 * HOUR_MS);
  });
});

describe('a worker', () => {
  it('that hangs is replaced as if it had died', async () => {
    const world = await new World().start();
    const { clock } = world;
    const [paused, running] = [await world.create(), await world.create(60)];
    await clock.until(paused.execute(mark('before')));
    world.workerOf(paused).isHung = true;
    await expect(
      clock.until(paused.execute(mark('never')), (PATIENCE.shared + 2) * SECOND_MS),
    ).rejects.toThrow('answered nothing');
    await clock.pass(100);
    expect([paused.life.state, running.life.state]).toEqual(['stored', 'loaded']);
    expect(await clock.until(marksIn(paused))).toEqual(['before']);
  });

  it('is not lost because the machine has slept', async () => {
    const world = await new World().start();
    await world.create(60);
    world.clock.jump(DAY_MS);
    await world.clock.pass(MINUTE_MS);
    expect(world.workers).toMatchObject([{ isAlive: true }]);
  });

  it('that is lost twice has its labs parted, in case one of them is the cause', async () => {
    const world = await new World().start();
    const labs = [await world.create(60), await world.create(60)];
    for (const state of ['loaded', 'stored']) {
      world.workerOf(labs[0]).die();
      await world.clock.pass(SECOND_MS);
      expect(labs.map(({ life }) => life.state)).toEqual([state, state]);
    }
    await world.clock.until(Promise.all(labs.map((lab) => lab.describe())));
    expect(world.living.map((worker) => worker.labs.length)).toEqual([1, 1]);
  });

  it('that dies as a new lab is being stored leaves that lab to be loaded again', async () => {
    const world = await new World().start();
    world.faultFor = (name) => ({ delayMs: name === 'createLab' ? 5000 : 0 });
    world.clock.after(2000, () => world.living[0].die());
    const lab = await world.create();
    expect(lab.life.state).toBe('stored');
    expect(await world.clock.until(marksIn(lab))).toEqual([]);
  });

  it('that dies as a command is being stored does not let the lab load without it', async () => {
    const world = await new World().start();
    const lab = await world.create(60);
    world.faultFor = (name) => ({ delayMs: name === 'appendCommand' ? 500 : 0 });
    const command = lab.execute(mark('stored late'));
    await world.clock.pass(10);
    world.workerOf(lab).die();
    await world.clock.until(command);
    expect(await world.clock.until(marksIn(lab))).toEqual(['stored late']);
  });
});

it('pauses a lab whose engine fails, and says why until it is started again', async () => {
  const world = await new World().start();
  const lab = await world.create(60);
  world.workerOf(lab).failLab(lab.record.id);
  expect((await world.clock.until(lab.describe())).clock).toMatchObject({
    speed: 0,
    pausedBecause: expect.stringContaining('The simulation failed'),
  });
  await world.clock.until(lab.life.setSpeed(1));
  expect(lab.summary.clock).not.toHaveProperty('pausedBecause');
});
