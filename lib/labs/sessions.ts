import { randomBytes } from 'node:crypto';
import { HOUR_MS } from '@/engine/core/units';
import type { Identity } from './lab';

const IDLE_LIMIT_MS = HOUR_MS;
const MOST_SESSIONS = 1000;

type Login = Pick<Identity, 'name' | 'loginEpoch'>;

/** One lab's emulated logins. They are kept in memory, and idle out on the wall clock. */
export class Sessions {
  /** Least recently used first. */
  readonly #byToken = new Map<string, Login & { usedAt: number }>();

  open({ name, loginEpoch }: Login): string {
    if (this.#byToken.size >= MOST_SESSIONS) this.close(this.#byToken.keys().next().value!);
    const token = randomBytes(24).toString('base64url');
    this.#byToken.set(token, { name, loginEpoch, usedAt: Date.now() });
    return token;
  }

  use(token: string): Login | null {
    const session = this.#byToken.get(token);
    this.close(token);
    if (!session || Date.now() - session.usedAt > IDLE_LIMIT_MS) return null;
    this.#byToken.set(token, { ...session, usedAt: Date.now() });
    return session;
  }

  close(token: string): void {
    this.#byToken.delete(token);
  }
}
