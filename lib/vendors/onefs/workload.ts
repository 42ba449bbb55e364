import { sumOf } from '@/engine/core/collections';
import { JOB_TYPES } from '@/engine/systems/onefs/terms';
import type { NodeStats } from '@/engine/systems/onefs/views/statistics';
import type { OnefsLab } from './cluster';

export type WorkloadRow = NodeStats['rates'] & {
  lnn: number;
  systemName: string;
  jobType: string | null;
};

/** On each node, one row for its clients and one for each running job. The busiest come first. */
export function workloadRows(lab: OnefsLab): WorkloadRow[] {
  const running = lab.view('engine-jobs').filter(({ state }) => state === 'running');
  const rows = lab.view('cache-stats').flatMap(({ lnn, rates }): WorkloadRow[] => {
    const jobs = running.filter(({ lnns }) => lnns.includes(lnn));
    // A node's own counters include the jobs that read through its caches.
    const cached = jobs.filter(({ type }) => JOB_TYPES[type].reads !== 'drives');
    const own = (name: 'reads' | 'l2' | 'l3'): number =>
      Math.max(0, rates[name] - sumOf(cached, (job) => job.rates[name]));
    return [
      {
        ...rates,
        reads: own('reads'),
        l2: own('l2'),
        l3: own('l3'),
        lnn,
        systemName: 'lwio',
        jobType: null,
      },
      ...jobs.map((job) => ({
        ops: 0,
        bytesIn: 0,
        bytesOut: 0,
        ...job.rates,
        lnn,
        systemName: `Job: ${job.number}`,
        jobType: `${job.type}[${job.phase - 1}]`,
      })),
    ];
  });
  return rows
    .filter(({ cpuMs, reads, l2 }) => cpuMs + reads + l2 > 0)
    .sort((a, b) => b.cpuMs - a.cpuMs);
}
