import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { toUtf8 } from './bytes';

/** In hex, and so safe in a URL. */
export function randomKey(byteCount = 16): string {
  return bytesToHex(crypto.getRandomValues(new Uint8Array(byteCount)));
}

/** SHA-256, in hex. */
export function hashOf(text: string): string {
  return bytesToHex(sha256(toUtf8(text)));
}

/** Hashes are compared, so the time that it takes says nothing of how much of a guess is right. */
export function isSameKey(given: string, expected: string): boolean {
  return hashOf(given) === hashOf(expected);
}
