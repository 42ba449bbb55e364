import { assert } from '@/engine/core/assert';
import {
  RefusalError,
  conflict,
  enforce,
  invalid,
  refuse,
  type Refusal,
} from '@/engine/core/refusal';
import { MINUTE_MS, SECOND_MS } from '@/engine/core/units';
import type { ExerciseView } from '@/lib/protocol/exercise';
import { labNotFound } from '@/lib/protocol/lab';
import { interrupt, isInterruption } from '@/lib/worker/interruption';
import type { LabWorker, SavedLab } from '@/lib/worker/lab-worker';
import type { Remote } from '@/lib/worker/platform';
import type { ClockReading } from '@/lib/worker/running-lab';
import type { WallClock } from '@/lib/worker/wall-clock';
import { log } from '../log';
import { SerialQueue } from '../serial-queue';
import { Signal } from '../signal';
import { isDiskFull, type LabRecord } from '../store';
import { Ledger, type LedgerServices } from './ledger';
import { Readers } from './readers';
import { isInMemory, mayFollow, type LifeState } from './states';
import { SERVER_STOPPING, type Occupant, type Place, type WorkerPool } from './worker-pool';

/** Making up lost time holds reads back for this long. If there is more, it shows as a skip. */
const UNSEEN_CATCH_UP_MS = 200;
/** A skip that took longer is saved, so that a recovery need not repeat it. */
const LONGEST_UNSAVED_SKIP_MS = SECOND_MS;
/** A lab whose worker is lost twice within this time may be the cause. */
const RELAPSE_MS = 2 * MINUTE_MS;
/** It may find the lab unloaded, and then too large for the worker that it is loaded in. */
const MOST_TRIES = 3;

export interface LifecycleServices extends LedgerServices {
  pool: WorkerPool;
  clock: WallClock;
  /** A lab with an exercise is graded as it is put away. */
  graded: Signal<{ labId: string; view: ExerciseView; storedMark: string }>;
}

export type Call<Result> = (worker: Remote<LabWorker>, id: string) => Promise<Result>;

/** What a worker answers when it has applied commands. */
export interface Applied {
  commands: unknown[];
  reading: ClockReading;
}

/**
 * Moves one lab between its states. Whatever changes the lab or its state takes a turn, and is stored
 * before it is acknowledged. Reads take no turn. If a worker may be ahead of the store, the lab is
 * dropped, and its next use recovers it.
 */
export class Lifecycle implements Occupant {
  readonly id: string;
  readonly ledger: Ledger;
  readonly gone = new Signal<'delete' | 'save'>();
  /** Set it before the lab is loaded. */
  quotaBytes = Infinity;
  lastUsedAt: number;
  /** When a save was last tried. */
  savedAt: number;

  #state: LifeState = 'stored';
  /** Why it is set aside, or gone. */
  #refusal: Refusal | null = null;
  #place: Place | null = null;
  readonly #turns = new SerialQueue();
  readonly #readers = new Readers();
  #readsUnderWay = 0;
  #stopsAsked = 0;
  /** A running lab that was put away: when, and what its clock said. */
  #away: { since: number; fromMs: number } | null = null;
  #pausedBecause: string | null = null;
  #wantsOwnWorker = false;
  #workerLostAt = -Infinity;
  /** Bad news that came while it was loading, to be dealt with once it has. */
  #mishap: (() => void) | null = null;

  constructor(
    private readonly record: LabRecord,
    private readonly services: LifecycleServices,
  ) {
    this.id = record.id;
    this.ledger = new Ledger(record, services);
    this.lastUsedAt = this.savedAt = services.clock.now();
    if (!record.isUnreadable) return;
    this.#state = 'setAside';
    this.#refusal = this.#cannotOpen(
      invalid('lab_damaged', 'Its record in the database is damaged.'),
    );
  }

  get state(): LifeState {
    return this.#state;
  }

  get damage(): Refusal | null {
    return this.#state === 'setAside' ? this.#refusal : null;
  }

  /** Why the server, and no user, has paused its clock. */
  get pausedBecause(): string | null {
    return this.#pausedBecause;
  }

  /** It is loaded, and a turn would begin at once. */
  get isAtRest(): boolean {
    return this.#state === 'loaded' && this.#turns.isEmpty;
  }

  get couldLeave(): Occupant['couldLeave'] {
    if (isInMemory(this.#state) && this.#mustStay) return 'never';
    return this.isAtRest && this.#readsUnderWay === 0 ? 'now' : 'later';
  }

  /** A fast lab stays loaded, because making up its time later would take too long. */
  get #mustStay(): boolean {
    return this.ledger.changed.hasListeners || this.ledger.reading.speed > 1;
  }

  // Using the lab

  /** Answers even during a skip or a save. */
  async read<Result>(call: Call<Result>): Promise<Result> {
    this.lastUsedAt = this.services.clock.now();
    this.#readsUnderWay += 1;
    try {
      for (let tries = 1; ; tries++) {
        while (this.#readers.areWaiting || !isInMemory(this.#state)) await this.#whenLoaded();
        try {
          return await call(this.#place!.worker, this.id);
        } catch (error) {
          if (!isInterruption(error) || tries === MOST_TRIES) throw error;
        }
      }
    } finally {
      this.#readsUnderWay -= 1;
      this.services.pool.review();
    }
  }

  readClock(): Promise<void> {
    return this.read(async (worker, id) => {
      const place = this.#place;
      const reading = await worker.readClock(id);
      if (place === this.#place) this.ledger.clockRead(reading);
    });
  }

  /** Journals the commands that the call applies. */
  apply<Result extends Applied>(call: Call<Result>): Promise<Result> {
    return this.#change(async (place) => {
      const applied = await call(place.worker, this.id);
      await this.#commit(this.ledger.journal(applied.commands, applied.reading));
      if (this.ledger.isJournalFull) await this.#trySave();
      return applied;
    });
  }

  /** Swaps the lab's whole state for one that the call makes from it. */
  replace(call: Call<SavedLab>): Promise<void> {
    return this.#change((place) => this.#replace(place, call));
  }

  /** The same, for a state that owes nothing to the present one, which need not load. */
  startAfresh(call: Call<SavedLab>, { isNew = false } = {}): Promise<void> {
    return this.#use(async () => {
      if (this.#state === 'gone' || this.record.isUnreadable) enforce(this.#refusal);
      if (this.#place) await this.#replace(this.#place, call);
      else
        await this.#open(async ({ worker }) =>
          this.ledger.replaceImage(await call(worker, this.id), isNew),
        );
      this.#away = this.#pausedBecause = null;
    });
  }

  /** Lends a copy of the lab, and lets no change in until `use` is done with it. */
  withImage<Result>(use: (saved: SavedLab) => Promise<Result>): Promise<Result> {
    return this.#change((place) =>
      this.#while('saving', async () => use(await place.worker.save(this.id))),
    );
  }

  setSpeed(speed: number): Promise<void> {
    return this.#change(async ({ worker }) => {
      const reading = await worker.setSpeed(this.id, speed);
      await this.#commit(this.ledger.noteClock(reading));
      this.#pausedBecause = null;
      this.ledger.clockMoved(reading);
    });
  }

  skip(call: Call<ClockReading>): Promise<void> {
    const stopsAsked = this.#stopsAsked;
    return this.#change(async (place) => {
      if (stopsAsked === this.#stopsAsked) await this.#skip(place, call);
    });
  }

  /** Ends a running skip where it has got to, and any that wait behind it. Answers once that is stored. */
  stopSkip(): Promise<void> {
    this.#stopSkipping();
    return this.#inTurn(async () => {});
  }

  /** The same, if they have not ended by themselves within this time. */
  finishSkipWithin(ms: number): Promise<void> {
    const cancel = this.services.clock.after(ms, () => this.#stopSkipping());
    return this.#inTurn(async () => cancel());
  }

  // Upkeep

  /** Lets a crash lose no more of a running lab's time than has passed since this was called. */
  noteClock(): Promise<void> {
    return this.#inTurn(async () => {
      if (this.#place) await this.ledger.noteClock(this.ledger.reading);
    });
  }

  save(): Promise<void> {
    return this.#inTurn(() => this.#save());
  }

  /** Saves the lab and frees its memory, unless it is used meanwhile. */
  unload(): Promise<void> {
    const { lastUsedAt } = this;
    return this.#inTurn(async () => {
      await this.#putAway();
      if (this.lastUsedAt === lastUsedAt) this.#leaveForNow();
    });
  }

  /** Its place is needed, so it goes even if it cannot be saved. The journal has all that was acknowledged. */
  evict(): Promise<void> {
    return this.#inTurn(async () => {
      await this.#putAway().catch((error: unknown) => this.reportUnsaved(error));
      this.#leaveForNow();
    });
  }

  /** Ends the lab's life here, after any change in progress: by deleting it, or by saving it. */
  close(ending: 'delete' | 'save'): Promise<void> {
    this.#stopSkipping();
    return this.#inTurn(async () => {
      if (this.#state === 'gone') enforce(this.#refusal);
      if (ending === 'delete') await this.#commit(this.services.store.api.deleteLab(this.id));
      else await this.#putAway().catch((error: unknown) => this.reportUnsaved(error));
      this.drop();
      this.#refusal = ending === 'delete' ? labNotFound(this.id) : SERVER_STOPPING;
      this.#enter('gone');
      this.gone.emit(ending);
    });
  }

  /** Gives up what the worker holds, unsaved. */
  drop(): void {
    if (!isInMemory(this.#state)) return;
    this.#place!.leave();
    this.#place = null;
    this.#enter('stored');
    this.ledger.rollBack();
  }

  reportUnsaved(err: unknown): void {
    this.services.meters.count('saveFailures');
    log.error({ err, lab: this.id }, 'A lab could not be saved');
  }

  // News from its worker

  clockMoved(reading: ClockReading): void {
    if (isInMemory(this.#state)) this.ledger.clockMoved(reading);
  }

  failed(error: Error): void {
    if (this.#state === 'loading') return void (this.#mishap ??= () => this.failed(error));
    this.drop();
    if (isInterruption(error) && error.code === 'outgrown') {
      this.#wantsOwnWorker = true;
      return this.#reload();
    }
    const isOverQuota = isInterruption(error);
    log[isOverQuota ? 'warn' : 'error'](
      { err: error, lab: this.id },
      'A lab has failed, and is paused',
    );
    this.#pausedBecause = isOverQuota
      ? error.message
      : "The simulation failed. The server's log says why.";
    this.#inTurn(async () => {
      if (this.#pausedBecause === null || this.#state === 'gone') return;
      await this.ledger.noteClock({ ...this.ledger.reading, speed: 0 });
      if (!this.#place) this.ledger.rollBack();
    }).catch((cause: unknown) => this.reportUnsaved(cause));
  }

  /** A lab that was running or watched is loaded again at once, unless it may be what kills workers. */
  workerLost(): void {
    if (this.#state === 'loading') this.#mishap = () => this.drop();
    const now = this.services.clock.now();
    const hasRelapsed = now - this.#workerLostAt < RELAPSE_MS;
    this.#workerLostAt = now;
    this.#wantsOwnWorker ||= hasRelapsed;
    const { reading, changed } = this.ledger;
    const isWanted = isInMemory(this.#state) && (reading.speed > 0 || changed.hasListeners);
    this.drop();
    if (isWanted && !hasRelapsed) this.#reload();
  }

  // Turns

  #enter(state: LifeState): void {
    assert(mayFollow(this.#state, state), `a lab goes from ${this.#state} to ${state}`);
    this.#state = state;
  }

  async #while<Result>(state: 'skipping' | 'saving', work: () => Promise<Result>): Promise<Result> {
    this.#enter(state);
    try {
      return await work();
    } finally {
      if (this.#state === state) this.#enter('loaded');
    }
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.#turns.run(work).finally(() => this.services.pool.review());
  }

  /** A user's turn. Work that its worker had to give up is begun again, in another. */
  #use<Result>(work: () => Promise<Result>): Promise<Result> {
    this.lastUsedAt = this.services.clock.now();
    return this.#inTurn(async () => {
      for (let tries = 1; ; tries++) {
        try {
          return await work();
        } catch (error) {
          // Only a refusal is sure to have changed nothing.
          if (!(error instanceof RefusalError)) this.drop();
          if (!isInterruption(error)) throw error;
          if (error.code === 'over_quota') refuse(conflict('quota_exceeded', error.message));
          this.#wantsOwnWorker ||= error.code === 'outgrown';
          if (tries === MOST_TRIES) throw error;
        }
      }
    });
  }

  #change<Result>(work: (place: Place) => Promise<Result>): Promise<Result> {
    return this.#use(async () => {
      const place = await this.#ensureLoaded();
      this.#readers.admit();
      return work(place);
    });
  }

  /** For a write of what the worker has done already. What was not stored must not have happened. */
  async #commit(write: Promise<void>): Promise<void> {
    try {
      await write;
    } catch (error) {
      this.drop();
      throw error;
    }
  }

  // Loading

  #whenLoaded(): Promise<void> {
    if (this.#state === 'gone' || this.#state === 'setAside') enforce(this.#refusal);
    return this.#readers.wait((isNeeded) =>
      this.#use(async () => isNeeded() && this.#ensureLoaded()),
    );
  }

  #reload(): void {
    this.readClock().catch((err: unknown) =>
      log.warn({ err, lab: this.id }, 'A lab could not be loaded again'),
    );
  }

  async #ensureLoaded(): Promise<Place> {
    if (this.#state === 'gone' || this.#state === 'setAside') enforce(this.#refusal);
    if (!this.#place) await this.#open((place) => this.#recover(place));
    if (this.#away && this.#place) await this.#catchUp(this.#place, this.#away);
    return this.#place ?? interrupt('unloaded', 'The lab was lost as it was being loaded.');
  }

  /** Takes a place, and has `fill` put the lab in it. */
  async #open(fill: (place: Place) => Promise<void>): Promise<void> {
    this.#enter('loading');
    this.#mishap = null;
    let place: Place | undefined;
    try {
      place = await this.services.pool.take(this, this.#wantsOwnWorker);
      await fill(place);
    } catch (error) {
      place?.leave();
      this.#enter(this.#refusal ? 'setAside' : 'stored');
      throw error;
    }
    this.#place = place;
    this.#refusal = null;
    this.savedAt = this.services.clock.now();
    this.#enter('loaded');
    (this.#mishap as (() => void) | null)?.();
  }

  async #recover({ worker }: Place): Promise<void> {
    try {
      const recovery = await this.services.store.api.recoverLab(this.id);
      const speed = this.#pausedBecause === null ? recovery.speed : 0;
      const { reading, hasMovedOn } = await worker.load(this.id, {
        ...recovery,
        speed,
        quotaBytes: this.quotaBytes,
      });
      this.ledger.loaded(reading, recovery.journal.length, hasMovedOn);
    } catch (error) {
      if (!(error instanceof RefusalError) || isDiskFull(error)) throw error;
      // A refusal to load is the fault of what is stored, and would only be given again.
      log.error({ lab: this.id, cause: error.message }, 'A lab has been set aside');
      refuse((this.#refusal = this.#cannotOpen(error.refusal)));
    }
  }

  #cannotOpen(refusal: Refusal): Refusal {
    return { ...refusal, detail: `Lab "${this.record.name}" cannot be opened. ${refusal.detail}` };
  }

  /** Being unloaded must not show, so a running lab makes up the time that it was away. */
  async #catchUp(
    place: Place,
    { since, fromMs }: { since: number; fromMs: number },
  ): Promise<void> {
    const { clock } = this.services;
    const toMs = fromMs + Math.round((clock.now() - since) * this.ledger.reading.speed);
    const cancel = clock.after(UNSEEN_CATCH_UP_MS, () => this.#readers.admit());
    try {
      await this.#skip(place, (worker, id) => worker.runTo(id, { toMs, stopWhenIdle: false }));
      this.#away = null;
    } catch (error) {
      if (isInterruption(error) && error.code !== 'over_quota') throw error;
      // Trying again at every use would only keep the lab from being opened.
      this.#away = null;
      this.drop();
      interrupt('unloaded', (error as Error).message);
    } finally {
      cancel();
    }
  }

  // Moving on, and saving

  async #skip({ worker }: Place, call: Call<ClockReading>): Promise<void> {
    const { clock } = this.services;
    const startedAt = clock.elapsedMs();
    await this.#while('skipping', async () => {
      const reading = await call(worker, this.id);
      await this.#commit(this.ledger.noteClock(reading));
      this.ledger.clockMoved(reading);
    });
    if (clock.elapsedMs() - startedAt > LONGEST_UNSAVED_SKIP_MS) await this.#trySave();
  }

  #stopSkipping(): void {
    this.#stopsAsked += 1;
    if (this.#state !== 'stored') this.#away = null;
    this.#place?.worker.stopSkip(this.id).catch(() => {});
  }

  #replace({ worker }: Place, call: Call<SavedLab>): Promise<void> {
    return this.#while('saving', async () => {
      const saved = await call(worker, this.id).finally(() => {
        // The lab may have been dropped meanwhile, and the call have put it back.
        if (!this.#place) worker.unload(this.id).catch(() => {});
      });
      await this.#commit(this.ledger.replaceImage(saved));
    });
  }

  async #save(): Promise<void> {
    const place = this.#place;
    if (!place) return;
    if (this.ledger.isSaved) return this.ledger.noteClock(this.ledger.reading);
    this.savedAt = this.services.clock.now();
    await this.#while('saving', async () =>
      this.ledger.saveImage(await place.worker.save(this.id)),
    );
  }

  /** For after a change that is stored already, and so stands even if this fails. */
  #trySave(): Promise<void> {
    return this.#save().catch((error: unknown) => this.reportUnsaved(error));
  }

  /** A learner may have worked with no console open, so that nothing has graded the lab. */
  async #putAway(): Promise<void> {
    const place = this.#place;
    if (!place || !this.record.scenario.exercise) return this.#save();
    this.savedAt = this.services.clock.now();
    await this.#replace(place, (worker, id) => worker.actOnExercise(id, 'grade'));
    const view = await place.worker.describeExercise(this.id);
    this.services.graded.emit({ labId: this.id, view, storedMark: this.ledger.storedMark! });
  }

  #leaveForNow(): void {
    if (!this.#place || this.#mustStay) return;
    this.#wantsOwnWorker = this.ledger.reading.isLarge;
    const { nowMs, speed } = this.ledger.reading;
    this.drop();
    if (speed > 0) this.#away = { since: this.services.clock.now(), fromMs: nowMs };
  }
}
