import { STEP_MS } from '../core/clock';
import { isRunning, stepJobs } from '../core/jobs';
import { closeStep } from './accounting';
import type { FastArray } from './array';
import { cleanIdlePages, grantCleaningTime } from './cache/cleaning';
import { runWorkloads } from './host-io';
import { cleanSystemCache } from './io-path';
import { reviewSpace } from './space';
import { runFastTask } from './tasks';
import { stepFastVp } from './vp/relocation';

export function stepFastArray(array: FastArray): void {
  runWorkloads(array);
  cleanSystemCache(array, array.clock.step - array.parameters.systemCache.cleanAfterMs / STEP_MS);

  const draining = isDraining(array);
  for (const pool of array.pools) {
    for (const tier of pool.tiers) if (tier !== null) grantCleaningTime(array, tier, draining);
  }
  stepJobs(array, runFastTask);
  // Pages that must leave get all of the cleaning time.
  if (!draining) cleanIdlePages(array);

  stepFastVp(array);
  for (const pool of array.pools) reviewSpace(array, pool);
  closeStep(array);
}

function isDraining({ jobs }: FastArray): boolean {
  return jobs.some((job) => {
    const kind = isRunning(job) && job.tasks.find(isRunning)?.work?.kind;
    return kind === 'cleanPair' || kind === 'emptyPool';
  });
}
