import { forbidden, refuse } from '@/engine/core/refusal';
import { SECOND_MS } from '@/engine/core/units';

/** A page that loads, or a script's burst, may use this many seconds' allowance at once. */
const BURST_SECONDS = 5;

/** Lets each client make so many requests a second. 0 is no limit. */
export class RateLimit {
  /** When each client's allowance will be whole again. Least recently seen first. */
  readonly #wholeAt = new Map<string, number>();

  constructor(private readonly perSecond: number) {}

  spend(client: string): void {
    if (this.perSecond === 0) return;
    const now = Date.now();
    for (const [each, at] of this.#wholeAt) {
      if (at > now) break;
      this.#wholeAt.delete(each);
    }
    const wholeAt = Math.max(now, this.#wholeAt.get(client) ?? 0) + SECOND_MS / this.perSecond;
    if (wholeAt - now > BURST_SECONDS * SECOND_MS)
      refuse(
        forbidden(
          'too_many_requests',
          `A client may make ${this.perSecond} requests a second. Slow down.`,
        ),
      );
    this.#wholeAt.delete(client);
    this.#wholeAt.set(client, wholeAt);
  }
}
