import type { CommandResult } from '@/engine/core/command';
import type { Destination, ExecuteOptions, Simulation, Skip } from '@/engine/core/simulation';
import { repeatInSlices } from '@/lib/threads/time-slice';
import type { Story } from './lab-file';
import { recordCommand } from './timeline';

/** A lab further behind the wall clock than this gives up the difference, and runs slow. */
const MOST_LAG_MS = 1000;

export interface ClockReading {
  nowMs: number;
  speed: number;
  /** Steps simulated so far. Views change only when this does, or by a command. */
  step: number;
  /** `toMs` is null when the skip lasts until jobs end. */
  skip: { fromMs: number; toMs: number | null } | null;
}

/** A simulation tied to the wall clock. It shares its thread by working in short slices. */
export class RunningLab {
  /** For the vendor's interfaces, which keep a few things that are no part of the state. */
  readonly transient = new Map<string, unknown>();
  #speed: number;
  #skip: ClockReading['skip'] = null;
  #isStopping = false;
  #isCatchingUp = false;
  /** Where the lab's clock should be, and the wall time when that was last worked out. */
  #dueMs: number;
  #dueAt = performance.now();

  constructor(
    readonly simulation: Simulation,
    readonly story: Story,
    speed: number,
  ) {
    this.#speed = speed;
    this.#dueMs = simulation.nowMs;
  }

  get reading(): ClockReading {
    const { nowMs, step } = this.simulation.state.clock;
    return { nowMs, step, speed: this.#speed, skip: this.#skip };
  }

  get isMoving(): boolean {
    return this.#speed > 0 || this.#skip !== null;
  }

  execute(command: unknown, options: ExecuteOptions = {}): CommandResult {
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
    const wallMs = performance.now();
    const furthestMs = this.simulation.nowMs + MOST_LAG_MS * Math.max(1, this.#speed);
    this.#dueMs = Math.min(furthestMs, this.#dueMs + (wallMs - this.#dueAt) * this.#speed);
    this.#dueAt = wallMs;
    if (this.#isCatchingUp) return;
    this.#isCatchingUp = true;
    await repeatInSlices(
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
      await repeatInSlices(() => this.#isStopping || this.simulation.stepTowards(destination));
    } finally {
      this.#skip = null;
      this.#restartFromNow();
    }
  }

  stopSkip(): void {
    this.#isStopping = true;
  }

  #restartFromNow(): void {
    this.#dueMs = this.simulation.nowMs;
    this.#dueAt = performance.now();
  }
}
