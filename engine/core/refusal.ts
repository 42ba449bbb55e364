/** Why a request was turned down. `code` is stable; `detail` is for people. */
export interface Refusal {
  kind: 'unknown' | 'conflict' | 'invalid' | 'unauthenticated' | 'forbidden';
  code: string;
  detail: string;
  /** The input field at fault, where there is one. */
  field?: string;
}

/** The named object does not exist. */
export function unknown(code: string, detail: string): Refusal {
  return { kind: 'unknown', code, detail };
}

/** The request is sound, but the lab's present state does not allow it. */
export function conflict(code: string, detail: string, field?: string): Refusal {
  return { kind: 'conflict', code, detail, field };
}

/** The request's own content is wrong. */
export function invalid(code: string, detail: string, field?: string): Refusal {
  return { kind: 'invalid', code, detail, field };
}

/** The emulated login is needed, or was wrong. */
export function unauthenticated(code: string, detail: string): Refusal {
  return { kind: 'unauthenticated', code, detail };
}

/** The user's role does not allow it. */
export function forbidden(code: string, detail: string): Refusal {
  return { kind: 'forbidden', code, detail };
}

export class RefusalError extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.detail);
    this.name = 'RefusalError';
  }
}

export function refuse(refusal: Refusal): never {
  throw new RefusalError(refusal);
}

/** Lets one check serve both a view, which shows its answer, and a command, which stops on it. */
export function enforce(refusal: Refusal | null): void {
  if (refusal) refuse(refusal);
}
