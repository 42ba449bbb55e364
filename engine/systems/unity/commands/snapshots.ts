import { z } from 'zod';
import { localNow } from '../../../core/clock';
import { removeItem } from '../../../core/collections';
import { defineCommand } from '../../../core/command';
import { nameSchema, referenceSchema } from '../../../core/input';
import { recordJob } from '../../../core/jobs';
import { checkNameFree, findObject, nextSerial, requireObject } from '../../../core/objects';
import { conflict, enforce, refuse } from '../../../core/refusal';
import { poolOf, type Resource } from '../../../fast/resource';
import { dropSnapshot, takeSnapshot } from '../../../fast/snapshots';
import { reviewSpace } from '../../../fast/space';
import { ioTargets } from '../../../fast/workload-host';
import type { Snapshot } from '../objects';
import type { UnityState } from '../state';
import { snapshotsHolding } from '../storage';

const MOST_PER_RESOURCE = 256;
/** Real snapshot ids are numbers from here up. */
const FIRST_ID = 38_654_705_664;

export function snapshotResources(state: UnityState, snapshot: Snapshot): Resource[] {
  return snapshot.resourceIds.map((id) => findObject(state.resources, id)!);
}

export function removeSnapshot(state: UnityState, snapshot: Snapshot): void {
  for (const resource of snapshotResources(state, snapshot)) {
    dropSnapshot(state, resource, snapshot.epoch);
    reviewSpace(state, poolOf(state, resource));
  }
  removeItem(state.snapshots, snapshot);
}

/** The time, with a number after it if a paused clock has given that name before. */
function defaultName(state: UnityState): string {
  const time = localNow(state.clock).toFormat('yyyy-MM-dd_HH.mm.ss', { locale: 'en-US' });
  let name = time;
  for (let count = 2; findObject(state.snapshots, name); count++) name = `${time}_${count}`;
  return name;
}

export const snapshotCommands = {
  'snapshot.create': defineCommand(
    z.strictObject({ source: referenceSchema, name: nameSchema.optional() }),
    (state: UnityState, input) => {
      const source = requireObject(
        [...ioTargets(state), ...state.consistencyGroups],
        input.source,
        'storage resource',
      );
      const resources = state.resources.filter(
        ({ id, parentId }) => id === source.id || parentId === source.id,
      );
      if (resources.length === 0)
        refuse(conflict('empty_group', `"${source.name}" has no LUNs.`, 'source'));
      const crowded = resources.find(
        (resource) => snapshotsHolding(state, resource).length >= MOST_PER_RESOURCE,
      );
      if (crowded)
        refuse(
          conflict(
            'too_many_snapshots',
            `"${crowded.name}" has ${MOST_PER_RESOURCE} snapshots, which is the most.`,
          ),
        );
      const name = input.name ?? defaultName(state);
      enforce(checkNameFree(state.snapshots, name, 'snapshot'));
      return {
        apply() {
          const id = String(FIRST_ID + nextSerial(state, 'snapshot'));
          const resourceIds = resources.map((resource) => resource.id);
          state.snapshots.push({
            id,
            name,
            sourceId: source.id,
            resourceIds,
            epoch: takeSnapshot(state, resources),
            takenAtMs: state.clock.nowMs,
          });
          return {
            id,
            jobId: recordJob(state, `Create snapshot of ${source.name}`, id, 'Create snapshot').id,
          };
        },
      };
    },
  ),

  'snapshot.delete': defineCommand(
    z.strictObject({ snapshot: referenceSchema }),
    (state: UnityState, input) => {
      const snapshot = requireObject(state.snapshots, input.snapshot, 'snapshot');
      return {
        apply() {
          removeSnapshot(state, snapshot);
          return {
            jobId: recordJob(
              state,
              `Delete snapshot ${snapshot.name}`,
              snapshot.id,
              'Reclaim space',
            ).id,
          };
        },
      };
    },
  ),
};
