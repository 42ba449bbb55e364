import { expect } from 'vitest';

export function expectBetween(actual: number, low: number, high: number, label?: string): void {
  expect(actual, label).toBeGreaterThanOrEqual(low);
  expect(actual, label).toBeLessThanOrEqual(high);
}

/** `share` is the error allowed, as a share of the expected value. */
export function expectNear(actual: number, expected: number, share: number, label?: string): void {
  expectBetween(actual, expected * (1 - share), expected * (1 + share), label);
}
