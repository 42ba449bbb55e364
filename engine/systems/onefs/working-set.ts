import { lowestBlock } from '../../cache/block-lru';
import { log } from '../../core/math';
import { DAY_MS } from '../../core/units';
import { mix } from './caches/blocks';

/**
 * How many different blocks have lately missed in one node's L2. Its counters cannot say, since they
 * count a block each time that it misses. This is a HyperLogLog sketch, which is good to about 3%.
 */
export interface Missed {
  /** The last reset, or the start of yesterday if that is later. */
  sinceMs: number;
  /** For each register, the longest run of zeros that began one of its blocks' hashes, plus one. */
  today: Uint8Array;
  yesterday: Uint8Array;
}

const REGISTERS = 1024;
const BIAS = 0.7213 / (1 + 1.079 / REGISTERS);
/** Three times the sketch's standard error. */
const DOUBT = 0.1;

export function createMissed(sinceMs: number): Missed {
  return { sinceMs, today: new Uint8Array(REGISTERS), yesterday: new Uint8Array(REGISTERS) };
}

export function noteMisses({ today }: Missed, owner: number, chunk: number, mask: number): void {
  const key = mix(owner, chunk);
  for (let left = mask; left !== 0; left &= left - 1) {
    const hash = mix(key, lowestBlock(left));
    const rank = Math.clz32(hash | (REGISTERS - 1)) + 1;
    if (rank > today[hash & (REGISTERS - 1)]) today[hash & (REGISTERS - 1)] = rank;
  }
}

/** Call at midnight. */
export function turnDay(missed: Missed, nowMs: number): void {
  missed.yesterday.set(missed.today);
  missed.today.fill(0);
  missed.sinceMs = Math.max(missed.sinceMs, nowMs - DAY_MS);
}

function differentBlocks({ today, yesterday }: Missed): number {
  let [sum, empty] = [0, 0];
  for (let register = 0; register < REGISTERS; register++) {
    const rank = Math.max(today[register], yesterday[register]);
    sum += 1 / (1 << rank);
    if (rank === 0) empty += 1;
  }
  const estimate = (BIAS * REGISTERS * REGISTERS) / sum;
  // A few blocks are counted better by the registers that they leave empty.
  return estimate < 2.5 * REGISTERS && empty > 0 ? REGISTERS * log(REGISTERS / empty) : estimate;
}

/** In tracked blocks. It is the paper's sum of the misses, unless those are clearly more than the different blocks. */
export function workingSetBlocks(missed: Missed, misses: number): number {
  const different = Math.round(differentBlocks(missed));
  return misses <= (1 + DOUBT) * different ? misses : different;
}
