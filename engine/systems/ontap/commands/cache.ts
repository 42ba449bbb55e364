import { z } from 'zod';
import { defineCommand } from '../../../core/command';
import { referenceSchema } from '../../../core/input';
import { recordJob } from '../../../core/jobs';
import { conflict, enforce, invalid, refuse, type Refusal } from '../../../core/refusal';
import { plural } from '../../../core/units';
import { doubtCosts } from '../../../workload/activity';
import { pointAt, project, type CurvePoint } from '../awa/projection';
import { createFlashCache } from '../flash-cache';
import { settleVolume } from '../lifecycle';
import { checkOnline, diskOf, requireAggregate, requireStoragePool, volumesOf } from '../objects';
import { reviewDisks } from '../protection';
import {
  checkCacheLimit,
  checkGroupSize,
  createTier,
  dataBytes,
  groupCount,
  largestGroupSize,
  usualGroupSize,
  withDisks,
  type TierLayout,
} from '../raid';
import { chooseDisks, diskChoiceSchema, sizeWarnings, spareWarnings } from '../spares';
import type { Aggregate, Cluster, RaidGroup } from '../state';
import { PARITY_DISKS, RAID_LABELS, RAID_TYPES, UNITS_PER_POOL } from '../terms';
import { checkHybridEnable } from './aggregates';
import { checkChecksum, previewLayout, type LayoutPreview } from './layout';
import { checkPoolReady, freeUnits } from './storage-pools';

const addCacheSchema = diskChoiceSchema.extend({
  aggregate: referenceSchema,
  storagePool: referenceSchema.optional(),
  allocationUnits: z.int().min(1).max(UNITS_PER_POOL).optional(),
  raidType: z
    .enum(RAID_TYPES)
    .optional()
    .describe('By default that of the HDDs. Fixed by the first add.'),
  cacheRaidSize: z.int().optional(),
  enableHybrid: z.boolean().default(false).describe('Marks the aggregate as hybrid-enabled first.'),
});
type AddCache = z.output<typeof addCacheSchema>;

export interface CachePreview extends LayoutPreview {
  /** What AWA expects of the whole cache, if it is running. `isLowerBound` once that holds all it has seen. */
  projection: (CurvePoint & { isLowerBound: boolean }) | null;
}

interface Addition {
  groups: RaidGroup[];
  raidSize: number;
  warnings: string[];
  claim(): void;
}

function checkHybrid(
  cluster: Cluster,
  aggregate: Aggregate,
  { enableHybrid }: AddCache,
): Refusal | null {
  if (aggregate.hybridEnabled || enableHybrid) return checkHybridEnable(cluster, aggregate);
  const detail = `Aggregate "${aggregate.name}" is not hybrid-enabled, so it cannot take SSDs. Enable that first.`;
  return conflict('not_hybrid_enabled', detail, 'aggregate');
}

function checkSameAsBefore({ name, ssd }: Aggregate, input: AddCache): Refusal | null {
  if (ssd === null) return null;
  if ((input.raidType ?? ssd.raidType) !== ssd.raidType) {
    const detail = `The cache of aggregate "${name}" is ${RAID_LABELS[ssd.raidType]}. That was fixed when its first SSDs were added.`;
    return conflict('cache_raid_type_fixed', detail, 'raidType');
  }
  const isShared = ssd.groups[0].storagePoolId !== null;
  if (isShared === (input.storagePool !== undefined)) return null;
  const detail = `The cache of aggregate "${name}" is made of ${isShared ? 'allocation units' : 'whole SSDs'}. It cannot have both allocation units and whole SSDs.`;
  return conflict('mixed_cache', detail);
}

function wholeSsds(
  cluster: Cluster,
  aggregate: Aggregate,
  before: TierLayout,
  input: AddCache,
): Addition {
  if (input.allocationUnits !== undefined)
    refuse(invalid('invalid_input', 'Allocation units need a storage pool.', 'storagePool'));
  const raidSize = input.cacheRaidSize ?? before.raidSize;
  enforce(checkGroupSize('SSD', before.raidType, raidSize, 'cacheRaidSize'));
  const last = before.groups.at(-1);
  const usual = last && diskOf(cluster, last.diskIds[0]);
  const disks = chooseDisks(cluster, aggregate.node, ['SSD'], input, usual?.kind);
  enforce(checkChecksum(aggregate, disks, input.checksumStyle));
  return {
    groups: withDisks({ ...before, raidSize }, disks, groupCount(aggregate)),
    raidSize,
    warnings: [
      ...sizeWarnings([usual ?? disks[0], ...disks]),
      ...spareWarnings(cluster, disks, [aggregate.node]),
    ],
    claim: () => disks.forEach((disk) => (disk.holderId = aggregate.id)),
  };
}

function allocationUnits(
  cluster: Cluster,
  aggregate: Aggregate,
  before: TierLayout,
  input: AddCache,
): Addition {
  const pool = requireStoragePool(cluster, input.storagePool!);
  if (input.disks || input.count !== undefined)
    refuse(
      invalid('invalid_input', 'Give either a storage pool or SSDs, not both.', 'storagePool'),
    );
  if (input.cacheRaidSize !== undefined) {
    const detail =
      'The RAID group size of an allocation unit is the number of SSDs in its storage pool, and cannot be set.';
    refuse(invalid('group_size_fixed', detail, 'cacheRaidSize'));
  }
  const count =
    input.allocationUnits ??
    refuse(invalid('invalid_input', 'allocationUnits is required.', 'allocationUnits'));
  enforce(checkPoolReady(cluster, pool));
  const units = freeUnits(pool, aggregate.node);
  if (units.length < count) {
    const detail = `Aggregate "${aggregate.name}" can take only units that node ${cluster.nodes[aggregate.node].name} owns, and that node has ${plural(units.length, 'unallocated unit')} in storage pool "${pool.name}". Reassign units from its partner.`;
    refuse(conflict('not_enough_units', detail, 'allocationUnits'));
  }
  const { raidType } = before;
  const [width, largest] = [pool.diskIds.length, largestGroupSize('SSD', raidType)];
  if (width > largest || width <= PARITY_DISKS[raidType]) {
    const detail = `Storage pool "${pool.name}" has ${width} SSDs, and a ${RAID_LABELS[raidType]} group has ${PARITY_DISKS[raidType] + 1} to ${largest}.`;
    refuse(conflict('bad_group_size', detail, 'raidType'));
  }
  const disks = pool.diskIds.map((id) => diskOf(cluster, id));
  enforce(checkChecksum(aggregate, disks, input.checksumStyle));
  const added = units.slice(0, count).map((_, index) => ({
    name: `rg${groupCount(aggregate) + index}`,
    diskIds: [...pool.diskIds],
    diskBytes: pool.partitionBytes,
    checksum: disks[0].checksum,
    storagePoolId: pool.id,
  }));
  return {
    groups: [...before.groups, ...added],
    raidSize: largest,
    warnings: [],
    claim: () => units.slice(0, count).forEach((unit) => (unit.aggregateId = aggregate.id)),
  };
}

function projectionFor({ awa }: Aggregate, sizeBytes: number): CachePreview['projection'] {
  const projection = awa && project(awa);
  if (!projection || projection.peak.length === 0) return null;
  const { curve } = projection;
  return { ...pointAt(curve, sizeBytes), isLowerBound: sizeBytes > curve.at(-1)!.sizeBytes };
}

export const cacheCommands = {
  'aggregate.addCache': defineCommand(addCacheSchema, (cluster: Cluster, input) => {
    const aggregate = requireAggregate(cluster, input.aggregate);
    const { id, name, node } = aggregate;
    enforce(
      checkOnline(aggregate) ??
        checkHybrid(cluster, aggregate, input) ??
        checkSameAsBefore(aggregate, input),
    );
    const raidType = aggregate.ssd?.raidType ?? input.raidType ?? aggregate.hdd.raidType;
    const before = aggregate.ssd ?? {
      raidType,
      raidSize: usualGroupSize('SSD', raidType),
      groups: [],
    };
    const plan = input.storagePool === undefined ? wholeSsds : allocationUnits;
    const { groups, raidSize, warnings, claim } = plan(cluster, aggregate, before, input);
    const layout = { raidType, raidSize, groups };
    const preview = previewLayout(cluster, node, before, layout, dataBytes);
    enforce(checkCacheLimit(cluster, preview.addedBytes));
    return {
      warnings,
      preview: { ...preview, projection: projectionFor(aggregate, preview.totalBytes) },
      apply() {
        claim();
        aggregate.hybridEnabled = true;
        aggregate.ssd = aggregate.ssd
          ? Object.assign(aggregate.ssd, layout)
          : { ...createTier(cluster, layout), cache: createFlashCache(0) };
        reviewDisks(cluster);
        for (const volume of volumesOf(cluster, aggregate)) {
          settleVolume(cluster, volume);
          doubtCosts(volume);
        }
        return {
          id,
          jobId: recordJob(cluster, `Add cache to aggregate ${name}`, id, 'Add SSD RAID groups').id,
        };
      },
    };
  }),
};
