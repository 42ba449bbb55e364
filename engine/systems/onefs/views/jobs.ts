import { isoTime, isoTimeOrNull } from '../../../core/clock';
import { sumOf } from '../../../core/collections';
import { jobPercent } from '../../../core/jobs';
import { findObject } from '../../../core/objects';
import { conflict, type Refusal } from '../../../core/refusal';
import { MINUTE_MS, SECOND_MS } from '../../../core/units';
import { checkCancelJob } from '../commands/jobs';
import { Use } from '../counters';
import { impactOf, jobOf, standingOf, type Impact, type Standing } from '../jobs/engine';
import type { Cluster, EngineJob } from '../state';

/** For each second. All but the first are blocks. */
export type JobRates = Record<'cpuMs' | 'reads' | 'writes' | 'l2' | 'l3', number>;

export interface EngineJobView extends Pick<EngineJob, 'number' | 'type' | 'policy' | 'priority'> {
  /** Of the job in the lab's own list. */
  id: string;
  state: Standing | 'succeeded' | 'failed' | 'cancelled_user';
  isActive: boolean;
  impact: Impact;
  phase: number;
  phaseCount: number;
  percent: number;
  startedAt: string;
  endedAt: string | null;
  runningSeconds: number;
  /** The nodes that it runs on, and what it has used on each, for each second that it has run. */
  lnns: number[];
  rates: JobRates;
  /** While it is active: the nodes that it worked on in the last whole minute, and its use of each. */
  byNode: (JobRates & { lnn: number })[];
  refusals: Record<'change' | 'cancel', Refusal | null>;
}

const ENDINGS = { completed: 'succeeded', failed: 'failed', cancelled: 'cancelled_user' } as const;

function ratesOf(rate: (use: Use) => number): JobRates {
  const [cpuMs, reads, writes, l2, l3] = [Use.CpuMs, Use.Reads, Use.Writes, Use.L2, Use.L3].map(
    rate,
  );
  return { cpuMs, reads, writes, l2, l3 };
}

function ratesByNode(places: number[], { used }: EngineJob): EngineJobView['byNode'] {
  const rate = (at: number): number =>
    (used.lastMinute[at] - used.minuteBefore[at]) / (MINUTE_MS / SECOND_MS);
  return places
    .map((place) => ({ lnn: place + 1, ...ratesOf((use) => rate(place * Use.Count + use)) }))
    .filter(({ cpuMs, writes }) => cpuMs + writes > 0);
}

/** Newest first. */
export function engineJobsView(cluster: Cluster): EngineJobView[] {
  const everyPlace = [...cluster.nodes.keys()];
  return cluster.engineJobs.toReversed().flatMap((each) => {
    const { number, type, policy, priority, subject, runningMs, used } = each;
    const job = jobOf(cluster, each);
    if (!job) return [];
    const ending = job.state === 'running' || job.state === 'queued' ? null : ENDINGS[job.state];
    const ended = ending && conflict('job_ended', `Job ${number} has ended.`);
    const places = findObject(cluster.pools, subject?.poolId ?? '')?.nodes ?? cluster.serving;
    const nodeSeconds = (runningMs / SECOND_MS) * places.length || Infinity;
    return {
      id: job.id,
      number,
      type,
      policy,
      priority,
      state: ending ?? standingOf(cluster, each),
      isActive: ending === null,
      impact: impactOf(cluster, each),
      phase: Math.min(
        job.tasks.length,
        job.tasks.filter(({ state }) => state === 'completed').length + 1,
      ),
      phaseCount: job.tasks.length,
      percent: jobPercent(job),
      startedAt: isoTime(job.startedAtMs),
      endedAt: isoTimeOrNull(job.endedAtMs),
      runningSeconds: runningMs / SECOND_MS,
      lnns: places.map((place) => place + 1),
      rates: ratesOf(
        (use) => sumOf(everyPlace, (place) => used.now[place * Use.Count + use]) / nodeSeconds,
      ),
      byNode: ending === null ? ratesByNode(everyPlace, each) : [],
      refusals: { change: ended, cancel: ended ?? checkCancelJob(each) },
    };
  });
}
