import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { DATA, forEachPage } from '@/engine/cache/page-table';
import { sumOf } from '@/engine/core/collections';
import type { FastArray } from '@/engine/fast/array';
import { tiersOf } from '@/engine/fast/pool';
import { forEachSliceOf, resourcesIn } from '@/engine/fast/resource';
import type { UnityState } from '@/engine/systems/unity/state';
import { childrenOf, isBlock, isVvolDatastore } from '@/engine/systems/unity/storage';
import { CHUNKS_PER_SLICE } from '@/engine/workload/sampling';

export const UNITY_INVARIANTS = [snapshotsAddUp, referencesAreSound];

function isUnique(values: unknown[]): boolean {
  return new Set(values).size === values.length;
}

export function eachSlotHoldsOneSlice(state: FastArray): void {
  const { tier, group, slot } = state.slices;
  for (const pool of state.pools) {
    const taken = pool.tiers.map((each) => each?.groups.map((g) => new Uint8Array(g.totalSlices)));
    for (const resource of resourcesIn(state, pool)) {
      forEachSliceOf(resource, (slice) => {
        ok(taken[tier[slice]]![group[slice]][slot[slice]]++ === 0, 'a slot holds one slice');
      });
    }
    for (const { number, groups } of tiersOf(pool)) {
      groups.forEach(({ gaps, gapCount }, index) => {
        const slots = taken[number]![index];
        ok(
          gaps.subarray(0, gapCount).every((gap) => slots[gap]++ === 0),
          'a gap is empty',
        );
      });
    }
  }
}

function snapshotsAddUp({ resources, snapshots, sampling }: UnityState): void {
  for (const { id, snapshots: space } of resources) {
    const own = snapshots.filter(({ resourceIds }) => resourceIds.includes(id));
    const epochs = own.map(({ epoch }) => epoch);
    deepStrictEqual(space?.epochs ?? null, own.length > 0 ? epochs : null);
    if (space === null) continue;

    const { retained, retainedChunks, slices, redirects } = space;
    strictEqual(
      retainedChunks,
      sumOf(retained, (old) => old.chunks),
    );
    strictEqual(slices.length, Math.ceil((retainedChunks * sampling) / CHUNKS_PER_SLICE));
    for (const { writtenEpoch, lastSeenEpoch } of retained) {
      ok(
        epochs.some((epoch) => writtenEpoch < epoch && epoch <= lastSeenEpoch),
        'old data is kept only for a snapshot',
      );
    }
    const taken = new Uint8Array(retainedChunks);
    forEachPage(redirects, (entry) => {
      const location = redirects.nodes[entry + DATA];
      ok(location < 0 || taken[location]++ === 0, 'a redirected chunk has a place of its own');
    });
  }
}

function referencesAreSound(state: UnityState): void {
  const { resources, consistencyGroups, snapshots, hosts, users } = state;
  const storage = [...resources, ...consistencyGroups];
  const ids = storage.map(({ id }) => id);
  ok(isUnique(ids) && isUnique(storage.map(({ name }) => name)), 'storage shares one set of names');
  ok(resources.every(({ parentId }) => parentId === null || ids.includes(parentId)));
  ok(
    snapshots.every(({ sourceId, resourceIds }) =>
      [sourceId, ...resourceIds].every((id) => ids.includes(id)),
    ),
  );
  for (const datastore of resources.filter(isVvolDatastore)) {
    const bytes = sumOf(childrenOf(state, datastore), (vvol) => vvol.sizeBytes);
    ok(bytes <= datastore.sizeBytes, 'vVols fit in their datastore');
  }
  const block = resources.filter(isBlock).map(({ id }) => id);
  for (const { access, snapshotAccess } of hosts) {
    ok(
      access.every(({ resourceId }) => block.includes(resourceId)),
      'a host reaches only LUNs',
    );
    ok(
      isUnique([...access, ...snapshotAccess].map(({ hlu }) => hlu)) &&
        isUnique(access.map((each) => each.resourceId)),
    );
    ok(
      snapshotAccess.every(({ snapshotId }) =>
        snapshots.some(({ id, attached }) => attached && id === snapshotId),
      ),
      'a host reaches only attached snapshots',
    );
  }
  const hostIds = [
    ...state.initiators,
    ...state.hostAddresses,
    ...state.shares.flatMap((share) => share.hosts),
  ].map(({ hostId }) => hostId);
  ok(
    hostIds.every((hostId) => hostId === null || hosts.some(({ id }) => id === hostId)),
    'nothing refers to a deleted host',
  );
  ok(state.shares.every(({ fileSystemId }) => ids.includes(fileSystemId)));
  ok(
    users.some(({ role }) => role === 'administrator'),
    'there is an administrator',
  );
}
