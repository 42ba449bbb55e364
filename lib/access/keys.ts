import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';

/** 128 bits, safe in a URL. */
export function randomKey(): string {
  return randomBytes(16).toString('hex');
}

export function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** It takes as long however much of a guess is right. */
export function isSameKey(given: string, expected: string): boolean {
  return timingSafeEqual(Buffer.from(hashOf(given)), Buffer.from(hashOf(expected)));
}
