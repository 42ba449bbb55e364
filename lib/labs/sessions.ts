import { randomBytes } from 'node:crypto';
import type { Refusal } from '@/engine/core/refusal';
import type { Role } from '@/engine/core/roles';
import { HOUR_MS } from '@/engine/core/units';

const IDLE_LIMIT_MS = HOUR_MS;
const MOST_SESSIONS = 1000;

export interface Identity {
  name: string;
  role: Role;
  /** The commands that the role may not run. */
  refusals: Record<string, Refusal>;
}

export interface SessionView {
  loginRequired: boolean;
  user: Identity | null;
}

/** One lab's emulated logins. They are kept in memory, and idle out on the wall clock. */
export class Sessions {
  /** Least recently used first. */
  readonly #byToken = new Map<string, { userName: string; usedAt: number }>();

  open(userName: string): string {
    if (this.#byToken.size >= MOST_SESSIONS) this.close(this.#byToken.keys().next().value!);
    const token = randomBytes(24).toString('base64url');
    this.#byToken.set(token, { userName, usedAt: Date.now() });
    return token;
  }

  userOf(token: string): string | null {
    const session = this.#byToken.get(token);
    this.close(token);
    if (!session || Date.now() - session.usedAt > IDLE_LIMIT_MS) return null;
    this.#byToken.set(token, { ...session, usedAt: Date.now() });
    return session.userName;
  }

  close(token: string): void {
    this.#byToken.delete(token);
  }
}
