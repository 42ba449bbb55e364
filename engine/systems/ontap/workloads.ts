import { findObject } from '../../core/objects';
import { enforce } from '../../core/refusal';
import { GB } from '../../core/units';
import type { WorkloadSupport } from '../../workload/commands';
import type { WorkloadTarget } from '../../workload/workload';
import { activityOf } from './io-path';
import { volumeLabel } from './objects';
import { checkGrowth } from './space';
import type { Cluster, Volume } from './state';

/** A volume as workloads name it, with its SVM. */
export function targetOf(cluster: Cluster, volume: Volume): WorkloadTarget {
  const { id, sizeBytes, workloads, activity } = volume;
  return { id, name: volumeLabel(cluster, volume), sizeBytes, workloads, activity };
}

/** A working set is taken to be data that the volume already holds. */
export const ontapWorkloadSupport: WorkloadSupport<Cluster, WorkloadTarget> = {
  targetNoun: 'volume',
  isPrefilled: true,
  targets: (cluster) => cluster.volumes.map((volume) => targetOf(cluster, volume)),
  groups: () => [],
  planLoads(cluster, loads) {
    // Each volume is checked against the space that those before it leave.
    const trial = { ...cluster, volumes: cluster.volumes.map((volume) => ({ ...volume })) };
    const grown = loads.map(({ target, settings }) => {
      const volume = findObject(trial.volumes, target.id)!;
      const usedBytes = Math.max(volume.usedBytes, Math.round(settings.workingSetGB * GB));
      enforce(checkGrowth(trial, volume, { usedBytes }, 'workingSetGB'));
      return Object.assign(volume, { usedBytes });
    });
    return {
      warnings: grown
        .filter(({ state }) => state === 'offline')
        .map(({ name }) => `"${name}" is offline, so it serves nothing.`),
      apply() {
        for (const { id, usedBytes } of grown) {
          const volume = findObject(cluster.volumes, id)!;
          volume.usedBytes = usedBytes;
          activityOf(volume);
        }
      },
    };
  },
};
