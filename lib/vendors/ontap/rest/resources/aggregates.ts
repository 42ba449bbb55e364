import { z } from 'zod';
import { conflict, refuse } from '@/engine/core/refusal';
import { CHECKSUM_STYLES, RAID_TYPES } from '@/engine/systems/ontap/terms';
import type { AggregateView } from '@/engine/systems/ontap/views/aggregates';
import { notEmulated } from '../../../refusals';
import type { OntapCommand, OntapLab } from '../../cluster';
import { labelSizeFor } from '../../disk-lists';
import { integer, missing, type Body } from '../body';
import { IDENTITY, PATHS, referenceTo, type Resource } from '../declare';
import { countParameter } from '../records';
import { DISK_CLASSES } from './cluster';

const PRIMARY = 'block_storage.primary';
const CACHE = 'block_storage.hybrid_cache';

const owner = ({ node }: AggregateView, lab: OntapLab): object =>
  referenceTo(PATHS.nodes, lab, node);

function refuseAbsent(body: Body): void {
  body.onlyAllow('block_storage.mirror.enabled', false, 'mirrored aggregates');
  body.onlyAllow('data_encryption.software_encryption_enabled', false, 'encryption');
  body.onlyAllow('snaplock_type', 'non_snaplock', 'SnapLock');
}

/** Counts are totals, so that a request can be repeated. Nothing can be taken away. */
function growth(path: string, wanted: number | undefined, present: number): number {
  if ((wanted ?? present) >= present) return (wanted ?? present) - present;
  return refuse(conflict('cannot_shrink', `${path} is ${present}, and can only be raised.`, path));
}

function cacheCommands(
  { id, cache }: AggregateView,
  body: Body,
  lab: OntapLab,
  diskBytes?: number,
): OntapCommand[] {
  const add = {
    type: 'aggregate.addCache',
    aggregate: id,
    // The API has no switch of its own for this.
    enableHybrid: true,
    checksumStyle: 'block',
    raidType: body.get(`${CACHE}.raid_type`, z.enum(RAID_TYPES)),
  } as const;
  const cacheRaidSize = body.get(`${CACHE}.raid_size`, integer);
  const count = growth(
    `${CACHE}.disk_count`,
    body.get(`${CACHE}.disk_count`, integer),
    cache?.diskCount ?? 0,
  );
  const units = (body.items(`${CACHE}.storage_pools`) ?? []).flatMap((item): OntapCommand[] => {
    const pool =
      item.reference('storage_pool', lab.state.storagePools, lab) ?? missing('storage_pool.name');
    const present = cache?.storagePools.find((each) => each.id === pool.id)?.units ?? 0;
    const allocationUnits = growth(
      'allocation_units_count',
      item.require('allocation_units_count', integer),
      present,
    );
    item.finish([], lab);
    return allocationUnits > 0 ? [{ ...add, storagePool: pool.id, allocationUnits }] : [];
  });
  if (count > 0)
    return [
      { ...add, count, cacheRaidSize, driveSizeGB: labelSizeFor(lab, diskBytes, ['SSD']) },
      ...units,
    ];
  if (units.length === 0 && add.raidType !== undefined && add.raidType !== cache?.raidType)
    refuse(
      conflict(
        'cache_raid_type_fixed',
        "A cache's RAID type is set only with its first SSDs.",
        `${CACHE}.raid_type`,
      ),
    );
  return cacheRaidSize === undefined
    ? units
    : [...units, { type: 'aggregate.modify', aggregate: id, cacheRaidSize }];
}

export const aggregates: Resource<AggregateView> = {
  path: PATHS.aggregates,
  noun: 'aggregate',
  key: 'uuid',
  rows: (lab) => lab.view('aggregates'),
  fields: {
    ...IDENTITY,
    'node{uuid,name}': owner,
    'home_node{uuid,name}': owner,
    state: ({ state }) => (state === 'creating' ? 'onlining' : state),
    snaplock_type: () => 'non_snaplock',
    volume_count: (each) => each.volumeCount,
    'data_encryption.software_encryption_enabled': () => false,
    'space.block_storage.size': (each) => each.totalBytes,
    'space.block_storage.available': (each) => each.freeBytes,
    'space.block_storage.used': (each) => each.usedBytes,
    'block_storage.storage_type': ({ cache }) => (cache ? 'hybrid' : 'hdd'),
    'block_storage.uses_partitions': ({ cache }) => Boolean(cache?.storagePools.length),
    'block_storage.mirror{enabled,state}': () => ({ enabled: false, state: 'unmirrored' }),
    [`${PRIMARY}.disk_count`]: ({ hdd }) => hdd.diskCount,
    [`${PRIMARY}.disk_class`]: ({ hdd }) => DISK_CLASSES[hdd.driveType],
    [`${PRIMARY}.disk_type`]: ({ hdd }) => hdd.driveType.toLowerCase(),
    [`${PRIMARY}.raid_type`]: ({ hdd }) => hdd.raidType,
    [`${PRIMARY}.raid_size`]: ({ hdd }) => hdd.raidSize,
    [`${PRIMARY}.checksum_style`]: (each) => each.checksumStyle,
    [`${CACHE}.enabled`]: ({ cache }) => cache !== null,
    [`${CACHE}.size`]: ({ cache }) => cache?.sizeBytes,
    [`${CACHE}.used`]: ({ cache }) => cache && cache.readCachedBytes + cache.writeCachedBytes,
    [`${CACHE}.disk_type`]: ({ cache }) => cache && 'ssd',
    [`${CACHE}.disk_count`]: ({ cache }) => cache?.diskCount,
    [`${CACHE}.raid_type`]: ({ cache }) => cache?.raidType,
    [`${CACHE}.raid_size`]: ({ cache }) => cache?.raidSize,
    [`${CACHE}.storage_pools{allocation_units_count,storage_pool.uuid,storage_pool.name}`]: (
      { cache },
      lab,
    ) =>
      cache?.storagePools.length
        ? cache.storagePools.map((pool) => ({
            allocation_units_count: pool.units,
            storage_pool: referenceTo(PATHS.pools, lab, pool),
          }))
        : undefined,
  },
  unmodelled: `_tags block_storage.plexes cloud_storage create_time data_encryption.drive_protection_enabled dr_home_node
    inactive_data_reporting inode_attributes is_spare_low metric sidl_enabled snapshot space.block_storage.full_threshold_percent
    space.block_storage.inactive_user_data space.block_storage.physical_used space.cloud_storage space.efficiency
    space.efficiency_without_snapshots space.footprint space.snapshot statistics`,

  create(body, lab, query) {
    refuseAbsent(body);
    const diskClass = body.get(`${PRIMARY}.disk_class`, z.enum(Object.values(DISK_CLASSES)));
    if (diskClass === DISK_CLASSES.SSD) refuse(notEmulated('aggregates of SSDs alone'));
    const driveType = diskClass && (diskClass === DISK_CLASSES.SAS ? 'SAS' : 'FSAS');
    if (
      body.get(`${CACHE}.disk_count`, z.unknown()) ??
      body.get(`${CACHE}.storage_pools`, z.unknown())
    )
      refuse(notEmulated('creating an aggregate with its cache. Add that with PATCH'));
    return [
      {
        type: 'aggregate.create',
        name: body.require('name', z.string()),
        node: body.reference('node', lab.state.nodes, lab)?.id,
        count: body.require(`${PRIMARY}.disk_count`, integer),
        driveType: driveType || undefined,
        driveSizeGB: labelSizeFor(
          lab,
          countParameter(query, 'disk_size', 1),
          driveType ? [driveType] : ['SAS', 'FSAS'],
        ),
        raidType: body.get(`${PRIMARY}.raid_type`, z.enum(RAID_TYPES)),
        raidSize: body.get(`${PRIMARY}.raid_size`, integer),
        checksumStyle: body.get(`${PRIMARY}.checksum_style`, z.enum(CHECKSUM_STYLES)),
      },
    ];
  },

  patch(aggregate, body, lab, query) {
    refuseAbsent(body);
    const { id, hdd } = aggregate;
    const diskBytes = countParameter(query, 'disk_size', 1);
    const settings = {
      name: body.get('name', z.string()),
      state: body.get('state', z.enum(['online', 'offline'])),
      raidSize: body.get(`${PRIMARY}.raid_size`, integer),
    };
    const count = growth(
      `${PRIMARY}.disk_count`,
      body.get(`${PRIMARY}.disk_count`, integer),
      hdd.diskCount,
    );
    const checksumStyle = body.get(`${PRIMARY}.checksum_style`, z.enum(CHECKSUM_STYLES));
    const commands: OntapCommand[] = [];
    if (Object.values(settings).some((value) => value !== undefined))
      commands.push({ type: 'aggregate.modify', aggregate: id, ...settings });
    if (count > 0) {
      const driveSizeGB = labelSizeFor(lab, diskBytes, [hdd.driveType]);
      commands.push({ type: 'aggregate.expand', aggregate: id, count, checksumStyle, driveSizeGB });
    }
    return [...commands, ...cacheCommands(aggregate, body, lab, diskBytes)];
  },

  remove: ({ id }) => ({ type: 'aggregate.delete', aggregate: id }),
};
