const SLOTS = 4096;
/** A request is sequential when it and this many before it each began where the last ended. */
const RUN_REQUESTS = 2;

/** Finds sequential streams among interleaved requests, by remembering where recent ones ended. */
export class StreamDetector {
  readonly #ends = new Float64Array(SLOTS).fill(-1);
  readonly #owners = new Int32Array(SLOTS);
  readonly #runs = new Uint8Array(SLOTS);

  isSequential(volume: number, isWrite: number, offset: number, size: number): boolean {
    const owner = 2 * volume + isWrite;
    const before = slotOf(owner, offset);
    const follows = this.#ends[before] === offset && this.#owners[before] === owner;
    const run = follows ? Math.min(RUN_REQUESTS, this.#runs[before] + 1) : 0;
    if (follows) this.#ends[before] = -1;
    const after = slotOf(owner, offset + size);
    this.#ends[after] = offset + size;
    this.#owners[after] = owner;
    this.#runs[after] = run;
    return run === RUN_REQUESTS;
  }
}

function slotOf(owner: number, offset: number): number {
  return Math.imul(((offset / 512) | 0) + owner * 0x10001, 0x9e3779b1) >>> 20;
}
