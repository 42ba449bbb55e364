/** The four words of an sfc32 generator: plain data, so it is saved with the lab. */
export type Random = Int32Array;

/** Each stream is independent, so adding a workload leaves the others' requests as they were. */
export function createRandom(seed: number, stream: number): Random {
  const random = Int32Array.of(0x9e3779b9, seed, stream, 1);
  for (let round = 0; round < 16; round++) nextBits(random);
  return random;
}

export function nextBits(random: Random): number {
  const b = random[1];
  const c = random[2];
  const result = (((random[0] + b) | 0) + random[3]) | 0;
  random[0] = b ^ (b >>> 9);
  random[1] = c + (c << 3);
  random[2] = ((c << 21) | (c >>> 11)) + result;
  random[3] += 1;
  return result;
}

/** Uniform in [0, 1). */
export function nextFraction(random: Random): number {
  return (nextBits(random) >>> 0) / 2 ** 32;
}
