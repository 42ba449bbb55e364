import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cosOfTurns, exp, log, pow } from '@/engine/core/math';

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const SEEDED = { seed: 1, numRuns: 500 };

describe("the engine's own mathematics", () => {
  it('agrees with that of JavaScript to twelve digits', () => {
    fc.assert(
      fc.property(
        between(-200, 200),
        between(1e-30, 1e30),
        between(-3, 3),
        (x, positive, power) => {
          expect(exp(x) / Math.exp(x)).toBeCloseTo(1, 12);
          expect(log(positive)).toBeCloseTo(Math.log(positive), 12);
          expect(pow(positive, power) / positive ** power).toBeCloseTo(1, 12);
          expect(cosOfTurns(power)).toBeCloseTo(Math.cos(2 * Math.PI * power), 12);
        },
      ),
      SEEDED,
    );
  });

  it('is exact where a formula relies on it, and ends at the edges', () => {
    expect([exp(0), log(1), pow(7, 0), cosOfTurns(0)]).toEqual([1, 0, 1, 1]);
    expect([exp(-1e9), log(0), log(Infinity), log(-1)]).toEqual([0, -Infinity, Infinity, NaN]);
  });
});
