import type { Outcome } from '../core/command';
import { runningJobOn, startJob } from '../core/jobs';
import { conflict, type Refusal } from '../core/refusal';
import type { FastArray } from './array';
import { JOB_TIMES } from './job-times';

const SOFTWARE = 'software';

export function checkStartUpgrade(array: FastArray, isNewer: boolean): Refusal | null {
  const job = runningJobOn(array, SOFTWARE);
  if (job)
    return conflict('upgrade_running', `An upgrade is running. Wait for job ${job.id} to finish.`);
  if (isNewer) return null;
  return conflict('not_an_upgrade', `The system already runs OE ${array.oeVersion}.`, 'oeVersion');
}

export function startUpgrade(array: FastArray, oeVersion: string): Outcome {
  const durationMs = JOB_TIMES.upgradeStageMs;
  const job = startJob(array, `Upgrade to OE ${oeVersion}`, SOFTWARE, [
    { name: 'Install software on SP B', durationMs },
    { name: 'Install software on SP A', durationMs, work: { kind: 'setOeVersion', oeVersion } },
  ]);
  return { jobId: job.id };
}
