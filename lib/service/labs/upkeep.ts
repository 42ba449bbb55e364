import { MINUTE_MS, SECOND_MS } from '@/engine/core/units';
import type { Lifecycle } from './lifecycle';

export const UPKEEP_MS = 2 * SECOND_MS;
const SAVE_EVERY_MS = 30 * SECOND_MS;
const IDLE_AFTER_MS = 10 * MINUTE_MS;

/**
 * A save takes a tenth of a second and a second copy of the lab. The journal already holds every
 * change, so in a full classroom labs can wait their turn.
 */
const SAVES_IN_A_ROUND = 2;
const LABS_AT_A_TIME = 4;

/**
 * Notes running clocks, and saves or unloads the labs that have waited longest. A lab that is busy is
 * left for a later round, and the next round must not wait for this one, so no lab delays another.
 */
export async function keepUp(labs: Lifecycle[], now: number): Promise<void> {
  const resting = labs.filter(({ isAtRest }) => isAtRest);
  const isIdle = (lab: Lifecycle): boolean =>
    lab.couldLeave === 'now' && now - lab.lastUsedAt > IDLE_AFTER_MS;
  const saving = resting
    .filter((lab) => !lab.ledger.isSaved && (isIdle(lab) || now - lab.savedAt > SAVE_EVERY_MS))
    .sort((a, b) => a.savedAt - b.savedAt)
    .slice(0, SAVES_IN_A_ROUND);
  const workFor = (lab: Lifecycle): Promise<void> | null => {
    if (isIdle(lab) && (lab.ledger.isSaved || saving.includes(lab))) return lab.unload();
    if (saving.includes(lab)) return lab.save();
    return lab.ledger.reading.speed > 0 ? lab.noteClock() : null;
  };
  await Promise.all(
    resting.map((lab) => workFor(lab)?.catch((error: unknown) => lab.reportUnsaved(error))),
  );
}

/** For work that loads or saves each of many labs. One that fails stops no other, and is thrown at the end. */
export async function aFewAtATime<Lab>(
  labs: Lab[],
  work: (lab: Lab) => Promise<unknown>,
): Promise<void> {
  const [queue, failures]: [Lab[], unknown[]] = [[...labs], []];
  const takeTurns = async (): Promise<void> => {
    for (let lab; (lab = queue.shift());)
      await work(lab).catch((error: unknown) => failures.push(error));
  };
  await Promise.all(Array.from({ length: LABS_AT_A_TIME }, takeTurns));
  if (failures.length > 0) throw failures[0];
}
