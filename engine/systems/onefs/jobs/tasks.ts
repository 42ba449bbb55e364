import { clearCondition, raiseAlert } from '../../../core/alerts';
import type { JobRunner } from '../../../core/jobs';
import type { Job } from '../../../core/lab-state';
import { bringUp, reportNodes } from '../journals';
import { driveId, poolOf } from '../objects';
import { applySettings, isPending, wantedSettings } from '../policies';
import { measureSsds, reviewCluster } from '../review';
import type { Cluster, Drive, EngineJob, Work } from '../state';
import { workOn } from './scans';

export function retireDrive(cluster: Cluster, node: number, drive: Drive): void {
  const id = driveId(node, drive);
  drive.state = 'REPLACE';
  clearCondition(cluster, `smartfail:${id}`);
  const message = `The drive in bay ${drive.bay} of node ${cluster.nodes[node].name} has failed, and is ready to be replaced.`;
  raiseAlert(
    cluster,
    { severity: 'warning', subjectId: cluster.nodes[node].id, message, resolution: 'Replace it.' },
    `replace:${id}`,
  );
  reviewCluster(cluster);
}

function finishFlexProtect(
  cluster: Cluster,
  { node: place, bay }: NonNullable<EngineJob['subject']>,
): void {
  const node = cluster.nodes[place!];
  const drive = node.drives.find((each) => each.bay === bay);
  if (drive) return retireDrive(cluster, place!, drive);
  // The node is formatted and joins again, so even its L3 is cold.
  for (const each of node.drives) each.l3 = null;
  node.isSmartfailing = false;
  bringUp(cluster, [place!]);
}

function finish(cluster: Cluster, { type, subject }: EngineJob): void {
  if (type === 'FlexProtect') finishFlexProtect(cluster, subject!);
  if (type === 'SetProtectPlus')
    Object.assign(poolOf(cluster, subject!), { l3: 'l3', unevacuated: 1 });
  for (const dataset of type === 'SmartPools' ? cluster.datasets : [])
    if (isPending(cluster, dataset))
      applySettings(cluster, dataset, wantedSettings(cluster, dataset));
  reviewCluster(cluster);
}

function runEngineJob(cluster: Cluster, job: EngineJob): number {
  const progress = workOn(cluster, job);
  if (job.type === 'SetProtectPlus') {
    const pool = poolOf(cluster, job.subject!);
    pool.unevacuated = 1 - progress;
    measureSsds(cluster, pool);
  }
  return progress;
}

function run(cluster: Cluster, work: Work): number {
  if ('number' in work) {
    const job = cluster.engineJobs.find(({ number }) => number === work.number)!;
    if (work.kind === 'engine') return runEngineJob(cluster, job);
    finish(cluster, job);
    return 1;
  }
  const [first] = work.nodes;
  if (work.kind === 'boot') bringUp(cluster, work.nodes);
  if (work.kind === 'newBuddy') {
    // Every node of the pool moves on one, so that each still has a buddy of its own.
    const pool = poolOf(cluster, cluster.nodes[first]);
    pool.buddyShift = (pool.buddyShift % (pool.nodes.length - 1)) + 1;
  }
  if (work.kind !== 'boot') {
    cluster.nodes[first].isMirrored = true;
    reportNodes(cluster);
  }
  return 1;
}

/** A conversion to L3 is undone. Faults take their course, so that no node is left down for good. */
export function abandonJob(cluster: Cluster, job: Job<Work>): void {
  const work = job.tasks.at(-1)!.work;
  if (work === null) return;
  const engineJob = cluster.engineJobs.find(({ jobId }) => jobId === job.id);
  if (!engineJob || engineJob.type === 'FlexProtect') run(cluster, work);
  if (engineJob?.type === 'SetProtectPlus')
    Object.assign(poolOf(cluster, engineJob.subject!), { l3: 'storage', unevacuated: 1 });
  reviewCluster(cluster);
}

export const JOB_RUNNER: JobRunner<Cluster, Work> = { run, recover: abandonJob };
