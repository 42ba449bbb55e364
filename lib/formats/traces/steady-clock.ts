import { DAY_MS, MINUTE_MS } from '@/engine/core/units';

/** A jump of more than this, either way, is a wrap or a reset and takes no time. */
const LONGEST_GAP_MS = DAY_MS;
/** So is a smaller step back that this many requests in a row keep to. */
const RESET_REQUESTS = 100;
const RESET_MS = MINUTE_MS;

/** Turns a file's times into ones that start at 0 and never fall, so that a lab is never left waiting. */
export class SteadyClock {
  nowMs = 0;
  stepsBack = 0;
  jumps = 0;
  #originMs = NaN;
  #lastMs = NaN;
  #behind = { requests: 0, sinceMs: 0 };

  advance(timeMs: number): number {
    // Rounding moves times that are over 2^53 in their own unit by a little.
    if (timeMs < this.#lastMs - 0.01) this.stepsBack += 1;
    this.#lastMs = timeMs;
    const gapMs = timeMs - this.#originMs - this.nowMs;
    const behind = this.#behind;
    if (gapMs >= -RESET_MS) behind.requests = 0;
    else if (behind.requests++ === 0) behind.sinceMs = timeMs;

    const isEarliest = this.nowMs === 0 && gapMs < 0 && gapMs >= -RESET_MS;
    if (Number.isNaN(gapMs) || isEarliest) this.#originMs = timeMs;
    else if (Math.abs(gapMs) > LONGEST_GAP_MS) this.#restartAt(timeMs);
    else if (behind.requests === RESET_REQUESTS) this.#restartAt(behind.sinceMs);
    return (this.nowMs = Math.max(this.nowMs, timeMs - this.#originMs));
  }

  #restartAt(timeMs: number): void {
    this.#originMs = timeMs - this.nowMs;
    this.#behind.requests = 0;
    this.jumps += 1;
  }
}
