import type { Context } from 'hono';
import { consolePath } from '@/lib/protocol/lab';
import { TOUR_PARAM } from '@/lib/protocol/tours';
import { giveCookie } from '../access/gate';
import type { LearnerRecord } from '../class-records';
import type { Kiosk } from '../classes/kiosk';
import type { ApiServices } from './route';

/** Gives the path of a visitor's lab at a kiosk. A new visitor takes one of its places. */
export async function startVisit(
  { classes, scenarios, gate }: ApiServices,
  kiosk: Kiosk,
  context: Context,
  known: LearnerRecord | null,
): Promise<string> {
  const { scenario } = scenarios.get(kiosk.scenario);
  if (known) return consolePath((await classes.seat(known, scenario)).summary);
  gate.countArrival(context);
  const { learner, key } = await classes.join(null, 'Visitor');
  const lab = await classes.seat(learner, scenario).catch(async (error: unknown) => {
    await classes.remove(learner);
    throw error;
  });
  giveCookie(context, 'learner', key);
  return `${consolePath(lab.summary)}?${TOUR_PARAM}=offer`;
}
