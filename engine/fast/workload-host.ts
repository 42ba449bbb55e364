import { enforce } from '../core/refusal';
import { GB } from '../core/units';
import type { WorkloadHost } from '../workload/commands';
import { slicesFor } from '../workload/sampling';
import type { FastArray } from './array';
import { expectNewLoad } from './load';
import { fillResource, unallocatedSlices } from './placement';
import { poolOf, type Resource } from './resource';
import { checkPoolRoom, reviewSpace } from './space';

export const fastWorkloadHost: WorkloadHost<FastArray, Resource> = {
  targetNoun: 'LUN',
  targets: (array) => array.resources,

  planLoad(array, resource, { workingSetGB, readShare }, prefill) {
    const pool = poolOf(array, resource);
    const sliceCount = slicesFor(workingSetGB * GB);
    const unwritten = unallocatedSlices(resource, sliceCount);
    if (prefill) enforce(checkPoolRoom(pool, unwritten, 'prefill'));
    const readsZeros = !prefill && unwritten > 0 && readShare === 1;
    return {
      warnings: readsZeros
        ? [
            `Part of "${resource.name}" has never been written. Reads there return zeros and reach no drive, unless the working set is filled first.`,
          ]
        : [],
      apply() {
        if (prefill) fillResource(array, resource, sliceCount);
        reviewSpace(array, pool);
        expectNewLoad(resource);
      },
    };
  },
};
