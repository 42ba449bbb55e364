import { TestRunner } from 'vitest';
import { NEEDS } from '@/scripts/needs.mjs';

export function has(name: keyof typeof NEEDS): boolean {
  return NEEDS[name].isMet();
}

/** Skips the running test on a machine that lacks it. */
export function need(name: keyof typeof NEEDS): void {
  if (!has(name)) TestRunner.getCurrentTest()!.context.skip(`needs ${name}`);
}
