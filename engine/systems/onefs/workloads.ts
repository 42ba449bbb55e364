import { enforce, refuse, unknown } from '../../core/refusal';
import { KB } from '../../core/units';
import type { Load, WorkloadSupport } from '../../workload/commands';
import { poolOf } from './objects';
import { reviewCluster } from './review';
import { activityOf } from './route';
import { checkRoom } from './space';
import type { Cluster, Dataset } from './state';

/** A workload that gives a file size says what its directory holds. */
export const onefsWorkloadSupport: WorkloadSupport<Cluster, Dataset> = {
  targetNoun: 'directory',
  isPrefilled: true,
  clientNodes: ({ nodes }) => nodes.map(({ name }, place) => ({ number: place + 1, name })),
  targets: ({ datasets }) => datasets,
  groups: () => [],
  planLoads(cluster, loads) {
    const sizes = loads.map((load) => checkedFileBytes(cluster, load));
    return {
      apply() {
        loads.forEach(({ target }, index) => {
          target.fileBytes = sizes[index];
          activityOf(target);
        });
        reviewCluster(cluster);
      },
    };
  },
};

function checkedFileBytes(cluster: Cluster, { target, settings }: Load<Dataset>): number {
  const { node = 0, fileSizeKB } = settings;
  if (node > cluster.nodes.length)
    refuse({ ...unknown('node_not_found', `There is no node ${node}.`), field: 'node' });
  const fileBytes =
    fileSizeKB && target.kind === 'directory'
      ? Math.min(target.sizeBytes, fileSizeKB * KB)
      : target.fileBytes;
  enforce(checkRoom(cluster, poolOf(cluster, target), { ...target, fileBytes }, 'fileSizeKB'));
  return fileBytes;
}
