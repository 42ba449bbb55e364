import { localNow } from '../../../core/clock';
import { startJob } from '../../../core/jobs';
import type { Job } from '../../../core/lab-state';
import { findObject, nextSerial } from '../../../core/objects';
import { MB, SECOND_MS } from '../../../core/units';
import { Use, createReadings, widenReadings } from '../counters';
import { JOB_WORKERS, MOST_RUNNING_JOBS, TIMES, WORKER, WORKING_HOURS } from '../parameters';
import type { Cluster, EngineJob } from '../state';
import { JOB_TYPES, type JobTypeName } from '../terms';

/** The Job Engine: which jobs run, and how hard. */

export type Impact = keyof typeof JOB_WORKERS;

export function jobOf({ jobs }: Cluster, { jobId }: EngineJob): Job | undefined {
  return findObject(jobs, jobId);
}

export function activeJobs(cluster: Cluster): EngineJob[] {
  return cluster.engineJobs.filter((each) => jobOf(cluster, each)?.state === 'running');
}

export function impactOf({ clock }: Cluster, { policy }: EngineJob): Impact {
  if (policy !== 'OFF_HOURS')
    return ({ LOW: 'Low', MEDIUM: 'Medium', HIGH: 'High' } as const)[policy];
  const { weekday, hour } = localNow(clock);
  return weekday <= 5 && hour >= WORKING_HOURS.from && hour < WORKING_HOURS.to
    ? 'Paused'
    : 'Medium';
}

export type Standing =
  'running' | 'paused_user' | 'paused_system' | 'paused_policy' | 'paused_priority';

/** Of an active job. FlexProtect runs alone; otherwise the three of highest priority do. */
export function standingOf(cluster: Cluster, job: EngineJob): Standing {
  if (job.isPaused) return 'paused_user';
  if (impactOf(cluster, job) === 'Paused') return 'paused_policy';
  const ready = activeJobs(cluster)
    .filter((each) => !each.isPaused && impactOf(cluster, each) !== 'Paused')
    .sort((a, b) => a.priority - b.priority);
  if (
    cluster.serving.length === 0 ||
    (job.type !== 'FlexProtect' && ready.some(({ type }) => type === 'FlexProtect'))
  )
    return 'paused_system';
  return ready.indexOf(job) < MOST_RUNNING_JOBS ? 'running' : 'paused_priority';
}

export function mayRun(cluster: Cluster, { id }: Job): boolean {
  const job = cluster.engineJobs.find(({ jobId }) => jobId === id);
  return job === undefined || standingOf(cluster, job) === 'running';
}

export function workersOf(cluster: Cluster, job: EngineJob): number {
  const { subject } = job;
  const nodes = subject ? findObject(cluster.pools, subject.poolId)!.nodes : cluster.serving;
  return JOB_WORKERS[impactOf(cluster, job)] * nodes.length;
}

const PHASES: Record<JobTypeName, [work: string, finish: string]> = {
  AutoBalanceLin: ['Scan the files', 'Report'],
  Dedupe: ['Sample the files', 'Report'],
  FlexProtect: ['Protect the data again', 'Release the device'],
  IntegrityScan: ['Check the files', 'Report'],
  MediaScan: ['Scan the drives', 'Report'],
  SetProtectPlus: ['Evacuate the SSDs', 'Format the SSDs for L3'],
  SmartPools: ['Match and move the files', 'Apply the policies'],
};

export type JobPlan = Pick<EngineJob, 'type' | 'totalBytes'> &
  Partial<Pick<EngineJob, 'subject' | 'policy' | 'priority'>>;

export function startEngineJob(
  cluster: Cluster,
  { type, totalBytes, subject = null, policy, priority }: JobPlan,
): EngineJob {
  const number = nextSerial(cluster, 'engineJob');
  const [work, finish] = PHASES[type];
  const { id: jobId } = startJob(cluster, type, subject?.poolId ?? 'system', [
    {
      name: work,
      estimateMs: (totalBytes / (WORKER.MBps * MB * (cluster.serving.length || 1))) * SECOND_MS,
      work: { kind: 'engine', number },
    },
    {
      name: finish,
      durationMs: type === 'SetProtectPlus' ? TIMES.format : TIMES.task,
      work: { kind: 'finish', number },
    },
  ]);
  const job: EngineJob = {
    number,
    jobId,
    type,
    subject,
    totalBytes,
    isPaused: false,
    doneBytes: 0,
    debtMs: 0,
    runningMs: 0,
    policy: policy ?? JOB_TYPES[type].policy,
    priority: priority ?? JOB_TYPES[type].priority,
    used: createReadings(),
  };
  widenReadings(job.used, cluster.nodes.length * Use.Count);
  cluster.engineJobs = [...cluster.engineJobs.filter((each) => jobOf(cluster, each)), job];
  return job;
}
