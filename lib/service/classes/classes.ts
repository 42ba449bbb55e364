import { removeItem } from '@/engine/core/collections';
import { conflict, refuse, unknown } from '@/engine/core/refusal';
import { MB } from '@/engine/core/units';
import type { Scenario } from '@/engine/scenario';
import { hashOf, randomKey } from '@/lib/formats/keys';
import type { ExerciseView } from '@/lib/protocol/exercise';
import { cutName } from '@/lib/protocol/lab';
import { USUAL_LIMITS, type ServerLimits } from '@/lib/protocol/limits';
import type { ClassRecord, LearnerRecord, Seat } from '../class-records';
import { gradeExercise, gradeOneLastTime } from '../labs/exercises';
import type { LabHandle } from '../labs/lab-handle';
import type { Labs } from '../labs/labs';
import { isInMemory } from '../labs/states';
import { aFewAtATime } from '../labs/upkeep';
import { log } from '../log';
import { SerialQueue } from '../serial-queue';
import type { Store } from '../store';
import type { Connection } from '../workers';

export const QUOTAS = { learnersInClass: 200, visitors: 50, labs: 30, diskMB: 200 };

export interface ClassesOptions extends Partial<Pick<ServerLimits, 'learnerMemory'>> {
  idPrefix?: string;
}

type Settings = Pick<ClassRecord, 'name' | 'exercises' | 'hidesSolutions'>;

/** Every class and learner on this server. A change is stored before it shows. */
export class Classes {
  classes: ClassRecord[] = [];
  learners: LearnerRecord[] = [];
  readonly #changes = new SerialQueue();
  /** What waits for a lab takes a turn of its own learner's, so that it holds up no other. */
  readonly #turns = new WeakMap<LearnerRecord, SerialQueue>();

  constructor(
    private readonly store: Connection<Store>,
    private readonly labs: Labs,
    private readonly options: ClassesOptions = {},
  ) {
    labs.graded.listen(({ labId, view, storedMark }) =>
      this.noteProgress(labId, view, storedMark).catch((err: unknown) =>
        log.error({ err, lab: labId }, 'A grade could not be stored'),
      ),
    );
  }

  get #quotaBytes(): number {
    return (this.options.learnerMemory ?? USUAL_LIMITS.learnerMemory) * MB;
  }

  #newKey(): string {
    return (this.options.idPrefix ?? '') + randomKey();
  }

  async open(): Promise<void> {
    const { damaged, ...records } = await this.store.api.listClasses();
    Object.assign(this, records);
    for (const id of damaged) log.error({ id }, 'A damaged class or learner has been left out');
    for (const lab of this.learners.flatMap((learner) => this.labsOf(learner)))
      lab.life.quotaBytes = this.#quotaBytes;
  }

  /** Answers once the grades of labs that have been put away are stored. */
  close(): Promise<void> {
    return this.#finishTurns(this.learners);
  }

  get(id: string): ClassRecord {
    return (
      this.classes.find((each) => each.id === id) ??
      refuse(unknown('class_not_found', `There is no class "${id}".`))
    );
  }

  learnersOf(classId: string | null): LearnerRecord[] {
    return this.learners.filter((learner) => learner.classId === classId);
  }

  learnerWithKey(key: string): LearnerRecord | null {
    const keyHash = hashOf(key);
    return this.learners.find((learner) => learner.keyHash === keyHash) ?? null;
  }

  ownerOf(labId: string): LearnerRecord | null {
    return this.learners.find(({ seats }) => seats.some((seat) => seat.labId === labId)) ?? null;
  }

  labsOf({ seats }: LearnerRecord): LabHandle[] {
    return seats.flatMap(({ labId }) => (this.labs.has(labId) ? this.labs.get(labId) : []));
  }

  async create(settings: Settings): Promise<ClassRecord> {
    const record = {
      ...settings,
      id: this.#newKey(),
      code: this.#newKey(),
      createdAt: new Date(),
      endedAt: null,
    };
    await this.store.api.saveClass(record);
    this.classes.push(record);
    return record;
  }

  modify(
    id: string,
    changes: Partial<Pick<ClassRecord, 'hidesSolutions' | 'endedAt'>>,
  ): Promise<ClassRecord> {
    return this.#changes.run(async () => {
      await this.store.api.saveClass({ ...this.get(id), ...changes });
      return Object.assign(this.get(id), changes);
    });
  }

  /** Brings a class's scores up to date, since a learner may be working with no console open. */
  async grade(id: string): Promise<void> {
    const [loaded, stored] = [[], []] as LabHandle[][];
    for (const lab of this.#labsToGrade(id))
      (isInMemory(lab.life.state) ? loaded : stored).push(lab);
    const grade = async (lab: LabHandle): Promise<void> =>
      this.noteProgress(lab.record.id, await gradeExercise(lab));
    // The roster is still worth having if one lab cannot be read just now.
    await Promise.allSettled([...loaded.map(grade), aFewAtATime(stored, grade)]);
  }

  /** Grades its labs and frees them, and keeps its results. A lab that cannot be graded stops it. */
  async end(id: string): Promise<void> {
    await aFewAtATime(this.#labsIn(id), (lab) => this.#gradeFinally(lab));
    await this.#shutDoors(id);
    await aFewAtATime(this.#labsIn(id), (lab) => this.deleteLab(lab));
  }

  /** A learner's is graded first, as its result outlasts it. */
  async deleteLab(lab: LabHandle): Promise<void> {
    await this.#gradeFinally(lab);
    await this.labs.delete(lab.record.id);
  }

  async delete(id: string): Promise<void> {
    await this.#shutDoors(id);
    for (const learner of this.learnersOf(id)) await this.remove(learner);
    await this.#changes.run(async () => {
      await this.store.api.deleteClass(id);
      removeItem(this.classes, this.get(id));
      this.learners = this.learners.filter(({ classId }) => classId !== id);
    });
  }

  /** The key is given out once, for a cookie. */
  join(classId: string | null, name: string): Promise<{ learner: LearnerRecord; key: string }> {
    return this.#changes.run(async () => {
      const others = this.learnersOf(classId);
      if (others.length >= (classId === null ? QUOTAS.visitors : QUOTAS.learnersInClass))
        refuse(conflict('no_room', `All ${others.length} places are taken. Try again later.`));
      if (
        classId !== null &&
        others.some((other) => other.name.toLowerCase() === name.toLowerCase())
      )
        refuse(
          conflict(
            'learner_name_in_use',
            `Someone in this class is already called "${name}".`,
            'name',
          ),
        );
      const key = this.#newKey();
      const learner = {
        id: randomKey(),
        classId,
        name,
        keyHash: hashOf(key),
        joinedAt: new Date(),
        seats: [],
      };
      await this.store.api.saveLearner(learner);
      this.learners.push(learner);
      return { learner, key };
    });
  }

  async remove(learner: LearnerRecord): Promise<void> {
    await this.#inTurn(learner, async () => {
      for (const lab of this.labsOf(learner)) await this.labs.delete(lab.record.id);
      await this.store.api.deleteLearner(learner.id);
      this.learners = this.learners.filter((other) => other !== learner);
    });
  }

  /** The learner's lab of that scenario, which is made if they have none. */
  seat(learner: LearnerRecord, scenario: Scenario): Promise<LabHandle> {
    return this.#inTurn(learner, async () => {
      const { name, title = name } = scenario;
      const old = learner.seats.find((seat) => seat.scenario === name);
      if (
        !this.learners.includes(learner) ||
        (learner.classId !== null && this.get(learner.classId).endedAt)
      )
        refuse(conflict('class_ended', 'The class has ended.'));
      if (old && this.labs.has(old.labId)) return this.labs.get(old.labId);
      await this.checkDisk(learner);
      const lab = await this.labs.create({
        scenario,
        speed: 1,
        quotaBytes: this.#quotaBytes,
        name: learner.classId === null ? title : cutName(`${learner.name}: ${title}`),
      });
      const seat: Seat = {
        scenario: name,
        startedAtMs: Date.now(),
        finishedAtMs: null,
        hints: 0,
        solutions: 0,
        ...old,
        labId: lab.record.id,
        score: 0,
        step: scenario.exercise?.steps[0].title ?? null,
      };
      await this.#saveSeats(learner, [...learner.seats.filter((each) => each !== old), seat]).catch(
        async (error: unknown) => {
          await this.labs.delete(lab.record.id);
          throw error;
        },
      );
      return lab;
    });
  }

  async checkDisk(learner: LearnerRecord): Promise<void> {
    const usedMB = (await this.store.api.storedBytes(learner.seats.map(({ labId }) => labId))) / MB;
    if (usedMB >= QUOTAS.diskMB)
      refuse(
        conflict(
          'quota_exceeded',
          `Your labs and checkpoints take ${Math.round(usedMB)} MB, of ${QUOTAS.diskMB} MB allowed. Delete some checkpoints.`,
        ),
      );
  }

  /** Does nothing for a lab that is no learner's. */
  async noteProgress(
    labId: string,
    { score, steps }: ExerciseView,
    gradedAs?: string,
  ): Promise<void> {
    const learner = this.ownerOf(labId);
    if (!learner) return;
    const updated = (seat: Seat): Seat => ({
      ...seat,
      gradedAs,
      score,
      step: steps.find(({ passed }) => !passed)?.title ?? null,
      finishedAtMs: score < 1 ? null : (seat.finishedAtMs ?? Date.now()),
      hints: Math.max(seat.hints, steps.flatMap(({ hints }) => hints).length),
      solutions: Math.max(seat.solutions, steps.filter(({ usedSolution }) => usedSolution).length),
    });
    const seats = (): Seat[] =>
      learner.seats.map((seat) => (seat.labId === labId ? updated(seat) : seat));
    if (JSON.stringify(seats()) === JSON.stringify(learner.seats)) return;
    await this.#inTurn(
      learner,
      async () => this.learners.includes(learner) && this.#saveSeats(learner, seats()),
    );
  }

  #inTurn<Result>(learner: LearnerRecord, work: () => Promise<Result>): Promise<Result> {
    if (!this.#turns.has(learner)) this.#turns.set(learner, new SerialQueue());
    return this.#turns.get(learner)!.run(work);
  }

  async #finishTurns(learners: LearnerRecord[]): Promise<void> {
    await Promise.all(learners.map((learner) => this.#inTurn(learner, async () => {})));
  }

  /** After this, no lab is being made for the class, and none will be. */
  async #shutDoors(id: string): Promise<void> {
    await this.modify(id, { endedAt: this.get(id).endedAt ?? new Date() });
    await this.#finishTurns(this.learnersOf(id));
  }

  #labsIn(classId: string): LabHandle[] {
    return this.learnersOf(classId).flatMap((learner) => this.labsOf(learner));
  }

  /** All but those that have not changed since they were graded and put away. */
  #labsToGrade(classId: string): LabHandle[] {
    return this.learnersOf(classId).flatMap((learner) =>
      this.labsOf(learner).filter(({ record, life: { state, ledger } }) => {
        const { gradedAs } = learner.seats.find(({ labId }) => labId === record.id)!;
        return state !== 'setAside' && (state !== 'stored' || gradedAs !== ledger.storedMark);
      }),
    );
  }

  async #gradeFinally(lab: LabHandle): Promise<void> {
    const { id, scenario } = lab.record;
    const seat = this.ownerOf(id)?.seats.find(({ labId }) => labId === id);
    if (!seat || !scenario.exercise || seat.score === 1) return;
    try {
      await this.noteProgress(id, await gradeOneLastTime(lab));
    } catch (error) {
      // A lab that cannot be opened keeps the score that it had.
      if (!lab.life.damage) throw error;
    }
  }

  async #saveSeats(learner: LearnerRecord, seats: Seat[]): Promise<void> {
    await this.store.api.saveLearner({ ...learner, seats });
    learner.seats = seats;
  }
}
