import { isRunning } from '../core/jobs';
import type { Job } from '../core/lab-state';
import type { FastArray } from './array';
import type { FastWork } from './tasks';

/** The running jobs whose first task is of this kind. */
export function runningWork<Kind extends FastWork['kind']>(
  array: FastArray,
  kind: Kind,
): { job: Job<FastWork>; work: Extract<FastWork, { kind: Kind }> }[] {
  return array.jobs
    .filter((job) => isRunning(job) && job.tasks[0].work?.kind === kind)
    .map((job) => ({ job, work: job.tasks[0].work as Extract<FastWork, { kind: Kind }> }));
}
