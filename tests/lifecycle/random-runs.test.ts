import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RefusalError, invalid } from '@/engine/core/refusal';
import { HOUR_MS, MINUTE_MS } from '@/engine/core/units';
import { buildScenario, scenarioSchema } from '@/engine/scenario';
import { createCheckpoint, resetLab, restoreCheckpoint } from '@/lib/service/labs/checkpoints';
import type { LabHandle } from '@/lib/service/labs/lab-handle';
import { NEXT_STATES } from '@/lib/service/labs/states';
import { UPKEEP_MS } from '@/lib/service/labs/upkeep';
import { DISK_FULL } from '@/lib/service/store';
import { isInterruption } from '@/lib/worker/interruption';
import { digestState } from '@/tests/support/lab-files';
import { silenceLog } from '@/tests/support/log';
import { runs } from '@/tests/support/random-runs';
import { possibilitiesAfter, type Change, type Possibility } from './support/expectations';
import { BARE, World, mark, marksIn, type StoreFault } from './support/world';

const LIMITS = { maxLabs: 7, maxLoadedLabs: 4, sharedWorkers: 3 };
const LAB_IDS = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];
/** A running lab that nothing goes wrong with, and that must not notice what happens to the others. */
const BYSTANDER = 'bystander';

const UNSURE = new Error('The store died before it could answer.');
const STORE_FAULTS: StoreFault[] = [
  { before: new Error('The store failed.') },
  { before: new RefusalError(DISK_FULL) },
  { before: new RefusalError(invalid('lab_damaged', 'The database is damaged.')) },
  { after: UNSURE },
  { delayMs: 7000 },
];
/** The only ones that a user may meet. Anything else is a fault of the lifecycle's own. */
const EXPECTED_FAILURES =
  /^(The store|It died|It answered nothing|The server's disk|The database is damaged|Lab "bare" cannot be opened|This server (runs|keeps) at most|There is no (lab|checkpoint)|A checkpoint named|The lab was lost)/;

const WEIGHTS = {
  command: 10,
  read: 5,
  skip: 3,
  stopSkip: 1,
  speed: 3,
  save: 2,
  unload: 3,
  watch: 1,
  create: 2,
  delete: 1,
  reset: 1,
  checkpoint: 2,
  restore: 2,
  wait: 2,
  sleep: 1,
  kill: 1,
  hang: 1,
  failLab: 1,
  outgrow: 1,
  storeFault: 4,
};
type Kind = keyof typeof WEIGHTS;

const actionArbitrary = fc.record({
  kind: fc.constantFrom(
    ...(Object.keys(WEIGHTS) as Kind[]).flatMap((kind) => Array<Kind>(WEIGHTS[kind]).fill(kind)),
  ),
  lab: fc.nat(LAB_IDS.length - 1),
  choice: fc.nat(59),
  // Mostly so short that the next action meets this one half done.
  thenMs: fc.constantFrom(0, 0, 0, 1, 2, 5, 10, 30, 300),
});
type Action = typeof actionArbitrary extends fc.Arbitrary<infer Value> ? Value : never;

/** Upkeep may find that its lab has failed a moment ago. A user's request is tried again instead. */
function unlessJustFailed(error: unknown): void {
  if (!isInterruption(error)) throw error;
}

/** One seeded run: users who never wait for an answer, among workers and a store that fail. */
class Run {
  readonly #changes = new Map<string, Change[]>();
  readonly #underWay: Promise<unknown>[] = [];
  readonly #faults = new Map<string, StoreFault>();
  /** Labs that someone has tried to create or delete, and may or may not be there. */
  readonly #doubtful = new Set<string>();
  readonly surprises: string[] = [];
  slowestBystanderMs = 0;
  #serial = 0;

  constructor(readonly world: World) {
    world.faultFor = (_name, id) => {
      const fault = this.#faults.get(id);
      this.#faults.delete(id);
      return fault;
    };
  }

  async act({ kind, lab: index, choice }: Action): Promise<void> {
    const { world } = this;
    const id = LAB_IDS[index];
    if (kind === 'wait') return world.clock.pass(100 * choice);
    if (kind === 'sleep') return world.clock.jump(choice * MINUTE_MS);
    if (!world.labs.has(id)) return this.create(id);
    const lab = world.labs.get(id);
    if (kind === 'storeFault') this.#faults.set(id, STORE_FAULTS[choice % STORE_FAULTS.length]);
    else if (['kill', 'hang', 'failLab', 'outgrow'].includes(kind)) this.#harmWorkerOf(lab, kind);
    else this.#use(lab, kind, choice);
  }

  create(id: string): void {
    if (this.#changes.has(id)) return;
    this.#changes.set(id, []);
    this.#doubtful.add(id);
    this.#start(
      this.world.labs
        .create({ id, scenario: BARE, speed: 0 })
        .then(() => this.#doubtful.delete(id)),
    );
  }

  probeBystander(): void {
    const { clock, labs } = this.world;
    const startMs = clock.elapsedMs();
    const note = () =>
      (this.slowestBystanderMs = Math.max(this.slowestBystanderMs, clock.elapsedMs() - startMs));
    this.#underWay.push(labs.get(BYSTANDER).view('jobs').then(note));
  }

  /** Whatever has been asked for gets an answer, once faults cease. */
  async settle(): Promise<void> {
    this.#faults.clear();
    await this.world.clock.until(Promise.all(this.#underWay));
  }

  async expectNothingLost(): Promise<void> {
    const { labs, clock } = this.world;
    for (const [id, changes] of this.#changes) {
      if (this.#doubtful.has(id)) continue;
      const lab = labs.get(id);
      if (lab.life.state === 'setAside') continue;
      const marks = await clock.until(marksIn(lab));
      const { nowMs } = lab.reading;
      const possible = possibilitiesAfter(changes).filter(({ leastMs }) => nowMs >= leastMs);
      expect(
        possible.map((each) => each.marks),
        `lab ${id}`,
      ).toContainEqual(marks);
      await clock.until(lab.life.setSpeed(0));
    }
  }

  #harmWorkerOf(lab: LabHandle, kind: Kind): void {
    const worker = this.world.workerOf(lab);
    if (!worker) return;
    if (kind === 'failLab') return worker.failLab(lab.record.id);
    if (worker.labs.includes(BYSTANDER)) return;
    if (kind === 'kill') worker.die();
    else if (kind === 'hang') worker.isHung = true;
    else worker.willBeOutgrown = worker.isShared;
  }

  #use(lab: LabHandle, kind: Kind, choice: number): void {
    const {
      life,
      record: { id },
    } = lab;
    const name = kind === 'command' ? `mark ${++this.#serial}` : `checkpoint ${choice % 2}`;
    let reachedMs = 0;
    const change = (work: Promise<unknown>, effect: Change['effect']) => {
      const entry: Change = { outcome: 'pending', effect };
      this.#changes.get(id)!.push(entry);
      this.#start(work);
      work.then(
        () => (entry.outcome = 'acknowledged'),
        (error) => (entry.outcome = error === UNSURE ? 'unsure' : 'refused'),
      );
    };
    const uses: Partial<Record<Kind, () => void>> = {
      command: () =>
        change(lab.execute(mark(name)), (was) => ({ ...was, marks: [...was.marks, name] })),
      skip: () =>
        change(
          life.skip(async (worker) => {
            const reading = await worker.skip(id, { advance: ['1m', '20m', '3h'][choice % 3] });
            reachedMs = reading.nowMs;
            return reading;
          }),
          (was) => ({ ...was, leastMs: Math.max(was.leastMs, reachedMs) }),
        ),
      reset: () => change(resetLab(lab), (was) => ({ ...was, marks: [], leastMs: 0 })),
      checkpoint: () =>
        change(createCheckpoint(lab, name), ({ checkpoints, ...was }: Possibility) =>
          name in checkpoints ? null : { ...was, checkpoints: { ...checkpoints, [name]: was } },
        ),
      restore: () =>
        change(restoreCheckpoint(lab, name), ({ checkpoints }) =>
          name in checkpoints ? { ...checkpoints[name], checkpoints } : null,
        ),
      speed: () => this.#start(life.setSpeed([0, 1, 1, 1, 60][choice % 5])),
      stopSkip: () => this.#start(life.stopSkip()),
      save: () => this.#start(life.save().catch(unlessJustFailed)),
      unload: () => this.#start(life.unload().catch(unlessJustFailed)),
      watch: () =>
        this.world.clock.after(
          100 * choice,
          lab.changed.listen(() => {}),
        ),
      delete: () => {
        if (choice % 2 === 0) return;
        this.#doubtful.add(id);
        this.#start(this.world.labs.delete(id));
      },
    };
    (uses[kind] ?? (() => this.#start(lab.describe())))();
  }

  #start(work: Promise<unknown>): void {
    this.#underWay.push(
      work.catch(
        ({ message, stack }: Error) =>
          EXPECTED_FAILURES.test(message) || this.surprises.push(stack!),
      ),
    );
  }
}

async function expectTrueToItsHistory({ clock }: World, lab: LabHandle): Promise<void> {
  await clock.until(lab.life.setSpeed(0));
  const history = await clock.until(lab.read((worker, id) => worker.asScenario(id)));
  const rebuilt = buildScenario(scenarioSchema.parse({ name: 'again', ...history }));
  expect(await clock.until(lab.digest())).toBe(digestState(rebuilt.state));
}

it('loses nothing acknowledged, keeps its limits, and lets no lab delay another, in any order of events', async () => {
  silenceLog();
  const statesSeen = new Set<string>();
  const delays = fc.array(fc.constantFrom(0, 1, 1, 2, 5, 20), { minLength: 17, maxLength: 17 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(actionArbitrary, { maxLength: 150, size: 'max' }),
      delays,
      async (actions, delaysMs) => {
        let messages = 0;
        const world = await new World(LIMITS, () => delaysMs[messages++ % delaysMs.length]).start();
        const { clock } = world;
        await world.create(60, BYSTANDER);
        const [run, startMs] = [new Run(world), clock.elapsedMs()];
        for (const action of actions) {
          await run.act(action);
          run.probeBystander();
          const labs = world.labs.handles();
          await clock.pass(action.thenMs);
          for (const { life } of labs) statesSeen.add(life.state);
        }
        await run.settle();

        expect(run.surprises).toEqual([]);
        expect(world.mostInMemory).toBeLessThanOrEqual(LIMITS.maxLoadedLabs);
        expect(world.labs.handles().length).toBeLessThanOrEqual(LIMITS.maxLabs);
        expect(run.slowestBystanderMs).toBeLessThan(100);
        expect(world.longestSilence(BYSTANDER, startMs)).toBeLessThan(UPKEEP_MS + 200);

        // Long enough for every hung worker to be replaced, and every watcher to leave.
        if (world.living.some(({ isHung }) => isHung)) await clock.pass(HOUR_MS / 20);
        await clock.pass(6000);
        for (const { life } of world.labs.handles())
          if (life.couldLeave === 'never') await clock.until(life.setSpeed(0));
        if (actions.length % 2 === 0) await run.expectNothingLost();
        await world.start();
        await run.expectNothingLost();
        for (const lab of world.labs.handles().slice(0, 3))
          await expectTrueToItsHistory(world, lab);
      },
    ),
    // Shrinking a run takes minutes, and its seed repeats it.
    { ...runs(40), endOnFailure: true },
  );
  expect([...statesSeen].sort()).toEqual(Object.keys(NEXT_STATES).sort());
});
