import { findObject } from '../../core/objects';
import { enforce } from '../../core/refusal';
import { GB } from '../../core/units';
import { loosenEstimate } from '../../drives/admission';
import type { WorkloadHost } from '../../workload/commands';
import type { WorkloadTarget } from '../../workload/workload';
import { activityOf } from './io-path';
import { volumeLabel } from './objects';
import { checkGrowth } from './space';
import type { Cluster } from './state';

/** A working set is taken to be data that the volume already holds. */
export const ontapWorkloadHost: WorkloadHost<Cluster, WorkloadTarget> = {
  targetNoun: 'volume',
  isPrefilled: true,
  targets: (cluster) =>
    cluster.volumes.map((volume) => {
      const { id, sizeBytes, workloads } = volume;
      return { id, name: volumeLabel(cluster, volume), sizeBytes, workloads };
    }),
  groups: () => [],
  planLoads(cluster, [{ target, settings }]) {
    const volume = findObject(cluster.volumes, target.id)!;
    const usedBytes = Math.max(volume.usedBytes, Math.round(settings.workingSetGB * GB));
    enforce(checkGrowth(cluster, volume, { usedBytes }, 'workingSetGB'));
    return {
      warnings:
        volume.state === 'offline' ? [`"${volume.name}" is offline, so it serves nothing.`] : [],
      apply() {
        volume.usedBytes = usedBytes;
        loosenEstimate(activityOf(volume));
      },
    };
  },
};
