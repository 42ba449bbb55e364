import type { CommandResult } from '@/engine/core/command';
import type { Destination, ExecuteOptions, Simulation, Skip } from '@/engine/simulation';
import { resumeSimulation } from '@/engine/systems/registry';
import type { TapeShelf } from '@/engine/workload/tape';
import { copyLab, type LabContents, type Story } from '@/lib/formats/lab-file';
import { MemoryWatch } from './memory-watch';
import { withoutPadding } from './padding';
import { recordCommand } from './timeline';
import type { Turns } from './turns';

/** A lab further behind the wall clock than this gives up the difference, and runs slow. */
const MOST_LAG_MS = 1000;
/** Its real speed is taken over this long, and counts as slow under this share of what was asked. */
const PACE_MS = 2000;
const SLOW_SHARE = 0.9;

export interface ClockReading {
  nowMs: number;
  speed: number;
  /** Steps simulated so far. Views change only when this does, or by a command. */
  step: number;
  /** `toMs` is null when the skip lasts until jobs end. */
  skip: { fromMs: number; toMs: number | null } | null;
  /** The speed that it has lately kept, where the machine could not keep up with `speed`. */
  slowedTo: number | null;
  /** Spares most requests the question of whether a fault rule matches them. */
  hasFaultRules: boolean;
  /** It is too large to share a thread. */
  isLarge: boolean;
}

/** The thread that a lab runs in. */
export interface Surroundings {
  turns: Turns;
  tapes: TapeShelf;
  /** Other labs run there too. */
  isShared: boolean;
}

/** A simulation tied to the wall clock. It shares its thread by working in short turns. */
export class RunningLab {
  readonly simulation: Simulation;
  readonly story: Story;
  readonly memory: MemoryWatch;
  /** For the vendor's interfaces, which keep a few things that are no part of the state. */
  readonly transient = new Map<string, unknown>();
  #speed: number;
  #skip: ClockReading['skip'] = null;
  #isStopping = false;
  #isCatchingUp = false;
  /** Where the lab's clock should be, and the wall time when that was last worked out. */
  #dueMs = 0;
  #dueAt = 0;
  #pace = { sinceAt: 0, lostMs: 0 };
  #slowedTo: number | null = null;

  constructor(
    { story, state }: LabContents,
    speed: number,
    private readonly surroundings: Surroundings,
  ) {
    this.story = story;
    this.memory = new MemoryWatch(surroundings.isShared);
    this.simulation = resumeSimulation(state, surroundings.tapes, this.memory);
    this.#speed = speed;
    this.#restartFromNow();
  }

  get reading(): ClockReading {
    const { clock, faultRules } = this.simulation.state;
    return {
      nowMs: clock.nowMs,
      step: clock.step,
      speed: this.#speed,
      skip: this.#skip,
      slowedTo: this.#slowedTo,
      hasFaultRules: faultRules.length > 0,
      isLarge: this.memory.isLarge,
    };
  }

  get isMoving(): boolean {
    return this.#speed > 0 || this.#skip !== null;
  }

  copy(): RunningLab {
    const { story, simulation, surroundings, memory } = this;
    const copy = new RunningLab(
      copyLab({ story, state: simulation.state }),
      this.#speed,
      surroundings,
    );
    copy.memory.enforce(copy.simulation.state, memory.quotaBytes);
    return copy;
  }

  execute(sent: unknown, options: ExecuteOptions = {}): CommandResult {
    const command = withoutPadding(this.simulation, sent);
    const result = this.simulation.execute(command, options);
    if (!options.dryRun) recordCommand(this.story, this.simulation.nowMs, command);
    return result;
  }

  setSpeed(speed: number): void {
    this.#speed = speed;
    this.#restartFromNow();
  }

  /** Simulates the time that has passed on the wall clock since the last call. */
  async catchUp(): Promise<void> {
    if (this.#speed === 0 || this.#skip !== null) return;
    const wallMs = this.surroundings.turns.clock.elapsedMs();
    const furthestMs = this.simulation.nowMs + MOST_LAG_MS * Math.max(1, this.#speed);
    const wantedMs = this.#dueMs + (wallMs - this.#dueAt) * this.#speed;
    this.#dueMs = Math.min(furthestMs, wantedMs);
    this.#dueAt = wallMs;
    this.#notePace(wallMs, wantedMs - this.#dueMs);
    if (this.#isCatchingUp) return;
    this.#isCatchingUp = true;
    await this.surroundings.turns.repeat(
      () =>
        this.#skip !== null ||
        this.simulation.stepTowards({ toMs: Math.floor(this.#dueMs), stopWhenIdle: false }),
    );
    this.#isCatchingUp = false;
  }

  skip(skip: Skip): Promise<void> {
    return this.runTo(this.simulation.destinationOf(skip));
  }

  async runTo(destination: Destination): Promise<void> {
    this.#skip = {
      fromMs: this.simulation.nowMs,
      toMs: destination.stopWhenIdle ? null : destination.toMs,
    };
    this.#isStopping = false;
    try {
      await this.surroundings.turns.repeat(
        () => this.#isStopping || this.simulation.stepTowards(destination),
      );
    } finally {
      this.#skip = null;
      this.#restartFromNow();
    }
  }

  stopSkip(): void {
    this.#isStopping = true;
  }

  #notePace(wallMs: number, lostMs: number): void {
    this.#pace.lostMs += lostMs;
    const spanMs = wallMs - this.#pace.sinceAt;
    if (spanMs < PACE_MS) return;
    const kept = Math.max(0, this.#speed - this.#pace.lostMs / spanMs);
    this.#slowedTo = kept < SLOW_SHARE * this.#speed ? Number(kept.toPrecision(2)) : null;
    this.#pace = { sinceAt: wallMs, lostMs: 0 };
  }

  #restartFromNow(): void {
    this.#dueMs = this.simulation.nowMs;
    this.#dueAt = this.surroundings.turns.clock.elapsedMs();
    this.#pace = { sinceAt: this.#dueAt, lostMs: 0 };
    this.#slowedTo = null;
  }
}
