import { MINUTE_MS } from '@/engine/core/units';
import type { Classes } from './classes';

export interface Kiosk {
  /** What each visitor's lab is made from. */
  scenario: string;
  minutes: number;
}

/** Without a kiosk, any visitors are left over from one, and go at once. */
export async function expireVisitors(
  classes: Classes,
  kiosk: Kiosk | null,
  now: number,
): Promise<void> {
  const lifeMs = (kiosk?.minutes ?? 0) * MINUTE_MS;
  for (const visitor of classes.learnersOf(null))
    if (now - visitor.joinedAt.getTime() >= lifeMs) await classes.remove(visitor);
}
