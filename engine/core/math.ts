/**
 * JavaScript engines may differ in the last digit of `Math.exp` and its kin, and one digit changes a
 * lab's digest. These use only arithmetic, which is the same everywhere. They are good to about
 * fourteen digits.
 */

const RECIPROCALS = Float64Array.from({ length: 27 }, (_, term) => 1 / term);

export function exp(x: number): number {
  if (x < -700) return 0;
  const doublings = Math.round(x / Math.LN2);
  const rest = x - doublings * Math.LN2;
  let sum = 1;
  for (let term = 13; term > 0; term--) sum = 1 + sum * rest * RECIPROCALS[term];
  return sum * wholePower(2, doublings);
}

/** The natural logarithm. */
export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x > 0 ? x : NaN;
  let doublings = 0;
  for (; x > Math.SQRT2; doublings++) x /= 2;
  for (; x < Math.SQRT1_2; doublings--) x *= 2;
  const ratio = (x - 1) / (x + 1);
  let sum = 0;
  for (let term = 21; term > 0; term -= 2) sum = 1 / term + sum * ratio * ratio;
  return doublings * Math.LN2 + 2 * ratio * sum;
}

/** For a base above zero. */
export function pow(base: number, exponent: number): number {
  return exp(exponent * log(base));
}

/** The cosine of an angle that is given in whole turns. */
export function cosOfTurns(turns: number): number {
  const angle = 2 * Math.PI * (turns - Math.round(turns));
  let sum = 1;
  for (let term = 26; term > 0; term -= 2)
    sum = 1 - sum * angle * angle * RECIPROCALS[term] * RECIPROCALS[term - 1];
  return sum;
}

function wholePower(base: number, exponent: number): number {
  let result = 1;
  for (let left = Math.min(2048, Math.abs(exponent)); left > 0; left >>= 1, base *= base)
    if (left & 1) result *= base;
  return exponent < 0 ? 1 / result : result;
}
