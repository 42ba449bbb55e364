import { STEP_MS } from '../core/clock';
import { isRunning, stepJobs } from '../core/jobs';
import type { TapeShelf } from '../workload/tape';
import { closeStep } from './accounting';
import type { FastArray } from './array';
import {
  cleanDegradedPairs,
  cleanIdlePages,
  grantCleaningTime,
  needsUrgentCleaning,
} from './cache/cleaning';
import { recoverFromFailedJob } from './failed-jobs';
import { assignSpares, hasDegradedSets } from './faults/drives';
import { POWER } from './faults/power';
import { holdWorkloads, runWorkloads } from './host-io';
import { cleanSystemCache, fitSystemCache } from './io-path';
import { reviewSpace } from './space';
import { runFastTask } from './tasks';
import { stepFastVp } from './vp/relocation';

const JOB_RUNNER = { run: runFastTask, recover: recoverFromFailedJob };

export function stepFastArray(array: FastArray, tapes?: TapeShelf): void {
  if (array.isPowered) {
    stepRunning(array, tapes);
  } else {
    holdWorkloads(array, tapes);
    stepJobs(array, JOB_RUNNER, (job) => job.subjectId === POWER);
  }
  stepFastVp(array);
  for (const pool of array.pools) reviewSpace(array, pool);
  closeStep(array);
}

function stepRunning(array: FastArray, tapes?: TapeShelf): void {
  runWorkloads(array, tapes);
  cleanSystemCache(array, array.clock.step - array.parameters.systemCache.cleanAfterMs / STEP_MS);

  const isUrgent = isDraining(array) || array.fastCache.pairs.some(needsUrgentCleaning);
  for (const pool of array.pools) {
    for (const tier of pool.tiers) if (tier !== null) grantCleaningTime(array, tier, isUrgent);
  }
  cleanDegradedPairs(array);
  stepJobs(array, JOB_RUNNER);
  fitSystemCache(array);
  // Pages that are at risk, or must leave, get all of the cleaning time.
  if (!isUrgent) cleanIdlePages(array);
  if (hasDegradedSets(array)) assignSpares(array);
}

function isDraining({ jobs }: FastArray): boolean {
  return jobs.some((job) => {
    const kind = isRunning(job) && job.tasks.find(isRunning)?.work?.kind;
    return kind === 'cleanPair' || kind === 'emptyPool' || kind === 'emptyResource';
  });
}
