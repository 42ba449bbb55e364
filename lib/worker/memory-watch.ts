import { footprintOf, type Footprint } from '@/engine/core/footprint';
import type { LabState } from '@/engine/core/lab-state';
import { conflict, refuse } from '@/engine/core/refusal';
import { MB, formatBytes } from '@/engine/core/units';
import type { ExecuteOptions, GrowthWatch } from '@/engine/simulation';
import { interrupt } from './interruption';

/** Up to here, nothing that a lab does in one go takes more than a few tenths of a second. */
export const LARGEST_SHARING: Footprint = { bytes: 20 * MB, values: 40_000 };

/** Nor does a step that simulates this many requests. Only a lab with a low `sampling` has more. */
const MOST_SHARING_IOS = 300_000;

/** Measuring takes a moment, so it waits for some work. That is counted in simulated requests. */
const WORK_BETWEEN_MEASURES = 100_000;
const WORK_OF_A_STEP = 100;
const WORK_OF_A_COMMAND = 5000;

/** What a lab that is over its quota when it is loaded may still grow by, so that it can be used. */
const LEEWAY_BYTES = MB;

export function refuseToShare(): never {
  return interrupt('outgrown', 'This lab is too large to share a thread.');
}

/** Keeps one lab within its quota, and off a shared thread once it would hold up its neighbours. */
export class MemoryWatch implements GrowthWatch {
  #size: Footprint = { bytes: 0, values: 0 };
  #measureAtIos = 0;
  #iosBeforeStep = Infinity;
  #hasLongSteps = false;
  #quotaBytes = Infinity;
  #allowedBytes = Infinity;

  constructor(private readonly isShared: boolean) {}

  get quotaBytes(): number {
    return this.#quotaBytes;
  }

  get isLarge(): boolean {
    return this.#hasLongSteps || this.#isLargeWith(0);
  }

  /** From now on. What was accepted earlier must replay, whatever the quota has become. */
  enforce(state: LabState, quotaBytes: number): void {
    this.#measure(state);
    this.#quotaBytes = quotaBytes;
    this.#allowedBytes = Math.max(quotaBytes, this.#size.bytes + LEEWAY_BYTES);
    if (this.isShared && this.isLarge) refuseToShare();
  }

  beforeStep(state: LabState): void {
    this.#hasLongSteps = state.simulatedIos - this.#iosBeforeStep > MOST_SHARING_IOS;
    this.#iosBeforeStep = state.simulatedIos;
    if (state.simulatedIos < (this.#measureAtIos -= WORK_OF_A_STEP)) return;
    this.#measure(state);
    if (this.#size.bytes > this.#allowedBytes) {
      // Until the lab is given up, no step may slip through.
      this.#measureAtIos = 0;
      interrupt('over_quota', `${this.#overQuota(0)} Stop some workloads, or reset it.`);
    }
    if (this.isShared && this.isLarge) refuseToShare();
  }

  beforeCommand(state: LabState, growthBytes: number, { dryRun, isTimed }: ExecuteOptions): void {
    const isOverQuota = (): boolean =>
      growthBytes > 0 && this.#size.bytes + growthBytes > this.#allowedBytes;
    const hasOutgrown = (): boolean => this.isShared && !dryRun && this.#isLargeWith(growthBytes);
    // One command can add a hundred objects. A lab that shares is small enough to measure every time.
    const isDue = this.isShared || state.simulatedIos >= (this.#measureAtIos -= WORK_OF_A_COMMAND);
    if (isDue || isOverQuota() || hasOutgrown()) this.#measure(state);
    if (isOverQuota()) {
      const detail = this.#overQuota(growthBytes);
      // To refuse it would make the lab's history depend on the server that ran it.
      if (isTimed) interrupt('over_quota', `${detail} Cancel the timed event that needs it.`);
      refuse(conflict('quota_exceeded', `${detail} Ask for less storage, or reset the lab.`));
    }
    if (hasOutgrown()) refuseToShare();
    if (!dryRun) this.#size.bytes += growthBytes;
  }

  #isLargeWith(growthBytes: number): boolean {
    const { bytes, values } = this.#size;
    return bytes + growthBytes > LARGEST_SHARING.bytes || values > LARGEST_SHARING.values;
  }

  #overQuota(growthBytes: number): string {
    const [needed, allowed] = [this.#size.bytes + growthBytes, this.#quotaBytes].map((bytes) =>
      formatBytes(bytes),
    );
    return `This lab would take ${needed} of the server's memory, and may take ${allowed}.`;
  }

  #measure(state: LabState): void {
    this.#size = footprintOf(state);
    this.#measureAtIos = state.simulatedIos + WORK_BETWEEN_MEASURES;
  }
}
