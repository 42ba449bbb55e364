import { MINUTE_MS, SECOND_MS } from '@/engine/core/units';
import { log } from '../log';
import type { Meters } from '../meters';
import type { LabHandle } from './lab-handle';

export const UPKEEP_MS = 2 * SECOND_MS;
const SAVE_EVERY_MS = 30 * SECOND_MS;
const IDLE_AFTER_MS = 10 * MINUTE_MS;

/**
 * A save takes a tenth of a second and a second copy of the lab. The journal already holds every
 * change, so in a full classroom labs can wait their turn.
 */
const SAVES_AT_ONCE = 2;

/** A fast lab stays loaded, because making up its time later would take too long. */
export function mayUnload({ worker, reading, isWatched }: LabHandle): boolean {
  return worker !== null && !isWatched && reading.speed <= 1 && reading.skip === null;
}

/** Notes running clocks, and saves or unloads the labs that have waited longest. */
export async function keepUp(labs: LabHandle[], now: number, meters: Meters): Promise<void> {
  const loaded = labs.filter(({ worker, reading }) => worker !== null && reading.skip === null);
  const isIdle = (lab: LabHandle): boolean =>
    mayUnload(lab) && now - lab.lastUsedAt > IDLE_AFTER_MS;
  const saving = loaded
    .filter((lab) => !lab.isSaved && (isIdle(lab) || now - lab.savedAt > SAVE_EVERY_MS))
    .sort((a, b) => a.savedAt - b.savedAt)
    .slice(0, SAVES_AT_ONCE);
  await settle(
    loaded.map((lab) => {
      if (isIdle(lab) && (lab.isSaved || saving.includes(lab))) return lab.unload();
      if (saving.includes(lab)) return lab.save();
      return lab.reading.speed > 0 ? lab.noteClock() : null;
    }),
    meters,
  );
}

/** For work that saves each of the labs. */
export async function aFewAtATime(
  labs: LabHandle[],
  work: (lab: LabHandle) => Promise<void>,
): Promise<void> {
  const queue = [...labs];
  const takeTurns = async (): Promise<void> => {
    for (let lab; (lab = queue.shift());) await settle([work(lab)]);
  };
  await Promise.all(Array.from({ length: 2 * SAVES_AT_ONCE }, takeTurns));
}

/** One lab's trouble with the store must not hold up the others. */
export async function settle(tasks: (Promise<unknown> | null)[], meters?: Meters): Promise<void> {
  const failures = (await Promise.allSettled(tasks)).filter(
    (outcome) => outcome.status === 'rejected',
  );
  if (failures.length === 0) return;
  meters?.count('saveFailures', failures.length);
  log.error({ err: failures[0].reason, labs: failures.length }, 'A lab could not be saved');
}
