import { z } from 'zod';
import { assignGiven, sumOf } from '../../../core/collections';
import { defineCommand, withAccess } from '../../../core/command';
import { cancelJob } from '../../../core/jobs';
import { conflict, enforce, refuse, unknown, type Refusal } from '../../../core/refusal';
import { NodeCounter } from '../counters';
import { activeJobs, startEngineJob } from '../jobs/engine';
import { storedBytes } from '../jobs/scans';
import { abandonJob } from '../jobs/tasks';
import { checkLicense, nodeReferenceSchema, requireNode } from '../objects';
import { usedBytesOf } from '../space';
import type { Cluster, EngineJob } from '../state';
import { IMPACT_POLICIES, STARTABLE_JOBS, type JobTypeName } from '../terms';
import { createMissed } from '../working-set';

const tuningSchema = z
  .strictObject({ policy: z.enum(IMPACT_POLICIES), priority: z.int().min(1).max(10) })
  .partial();
const jobReference = z.strictObject({
  job: z.union([z.int(), z.string().max(200)], "must be a job's number or id"),
});

function requireActive(cluster: Cluster, reference: string | number): EngineJob {
  const job = cluster.engineJobs.find(
    ({ number, jobId }) => String(number) === String(reference) || jobId === reference,
  );
  if (!job) refuse(unknown('job_not_found', `The Job Engine has no job ${reference}.`));
  return activeJobs(cluster).includes(job)
    ? job
    : refuse(conflict('job_ended', `Job ${job.number} has ended.`));
}

export function checkStartJob(cluster: Cluster, type: JobTypeName): Refusal | null {
  const other = activeJobs(cluster).find((job) => job.type === type);
  if (other)
    return conflict(
      'job_running',
      `${type} is already running, as job ${other.number}.`,
      'jobType',
    );
  return type === 'SmartPools' ? checkLicense(cluster, 'The SmartPools job') : null;
}

export function checkCancelJob({ type }: EngineJob): Refusal | null {
  return type === 'FlexProtect'
    ? conflict(
        'job_needed',
        'FlexProtect cannot be cancelled, since data is not fully protected until it ends.',
      )
    : null;
}

export const jobCommands = {
  'job.start': defineCommand(
    tuningSchema.extend({ jobType: z.enum(STARTABLE_JOBS) }),
    (cluster: Cluster, { jobType: type, ...tuning }) => {
      enforce(checkStartJob(cluster, type));
      return {
        apply() {
          const totalBytes =
            type === 'MediaScan'
              ? sumOf(cluster.pools, (pool) => usedBytesOf(cluster, pool))
              : storedBytes(cluster);
          const { number, jobId } = startEngineJob(cluster, { type, totalBytes, ...tuning });
          return { id: String(number), jobId };
        },
      };
    },
  ),

  'job.modify': defineCommand(
    tuningSchema.extend({ ...jobReference.shape, paused: z.boolean().optional() }),
    (cluster: Cluster, { job: reference, paused, ...tuning }) => {
      const job = requireActive(cluster, reference);
      return {
        event: `Job ${job.number}, ${job.type}, was changed.`,
        apply: () => void assignGiven(job, { ...tuning, isPaused: paused }),
      };
    },
  ),

  'job.cancel': defineCommand(jobReference, (cluster: Cluster, input) => {
    const job = requireActive(cluster, input.job);
    enforce(checkCancelJob(job));
    return {
      apply() {
        const own = cluster.jobs.find(({ id }) => id === job.jobId)!;
        cancelJob(cluster, own);
        abandonJob(cluster, own);
      },
    };
  }),

  ...withAccess('lab', {
    'cacheStats.reset': defineCommand(
      z.strictObject({ node: nodeReferenceSchema.optional().describe('By default every node.') }),
      (cluster: Cluster, input) => {
        const places =
          input.node === undefined ? [...cluster.nodes.keys()] : [requireNode(cluster, input.node)];
        return { apply: () => places.forEach((place) => resetStats(cluster, place)) };
      },
    ),
  }),
};

function resetStats({ counters, nodes, clock }: Cluster, place: number): void {
  const row = place * NodeCounter.Count;
  counters.atReset.set(counters.now.subarray(row, row + NodeCounter.Count), row);
  nodes[place].statsResetAtMs = clock.nowMs;
  nodes[place].missed = createMissed(clock.nowMs);
}
