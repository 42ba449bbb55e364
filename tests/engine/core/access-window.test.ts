import fc from 'fast-check';
import { expect, it } from 'vitest';
import { addAccess, ageAccesses, countAccesses } from '@/engine/cache/access-window';
import { runs } from '@/tests/support/random-runs';

it('an access window counts the last eight periods, up to 15 in each', () => {
  const bursts = fc.array(fc.tuple(fc.constantFrom(1, 1, 1, 2, 7, 8, 9, 32), fc.nat(20)), {
    maxLength: 30,
    size: 'max',
  });
  const property = fc.property(bursts, (sequence) => {
    const periods: number[] = [];
    let accesses = 0;
    for (const [periodsPassed, count] of sequence) {
      accesses = ageAccesses(accesses, periodsPassed);
      for (let left = count; left > 0; left--) accesses = addAccess(accesses);
      periods.push(...Array(periodsPassed - 1).fill(0), Math.min(15, count));
      expect(countAccesses(accesses)).toBe(periods.slice(-8).reduce((a, b) => a + b));
    }
  });
  fc.assert(property, runs(100));
});

it('a full access window holds 120, and survives being stored as a signed word', () => {
  let accesses = 0;
  for (let period = 0; period < 8; period++) {
    accesses = ageAccesses(accesses, 1);
    for (let count = 0; count < 20; count++) accesses = Int32Array.of(addAccess(accesses))[0];
  }
  expect(countAccesses(accesses)).toBe(120);
});
