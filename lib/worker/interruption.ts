const CODES = ['outgrown', 'over_quota', 'unloaded'] as const;

/**
 * The worker has given a lab up part of the way through something, and only the store has it whole.
 * It is no refusal, so that nothing in the engine or a vendor's interface catches it.
 *
 * - `outgrown`: it has become too large to share a thread.
 * - `over_quota`: its clock cannot move on without more memory than it may have.
 * - `unloaded`: it had already been given up when the call arrived.
 */
export interface Interruption extends Error {
  code: (typeof CODES)[number];
}

export function interrupt(code: Interruption['code'], message: string): never {
  throw Object.assign(new Error(message), { code });
}

/** By its code, since an error loses its class on the way between threads. */
export function isInterruption(error: unknown): error is Interruption {
  return CODES.some((code) => code === (error as Partial<Interruption> | undefined)?.code);
}
