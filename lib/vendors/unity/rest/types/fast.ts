import { z } from 'zod';
import { sumOf } from '@/engine/core/collections';
import { invalid, refuse } from '@/engine/core/refusal';
import { RELOCATION_RATES } from '@/engine/fast/vp/terms';
import type { Item, UnityArray } from '../../array';
import { diskGroupId, driveChoice, drivesIn, raidGroupsOf } from '../../drives';
import { fastCacheOf, fastVpOf, modifyFastVp } from '../../fast';
import { applyChanges } from '../../storage';
import { flag, integer, noBody, options, reference, text, timeOfDay } from '../body';
import { action, duration, embedded, resource, singleton } from '../declare';
import { DayOfWeek, FastVpStatus, RaidType, RelocationRate, StripeWidth } from '../enums';
import { tierId } from './disks';
import { MOVES, raidGroupName } from './pools';

/** Every size that the cache could be given now, by creating or expanding it. */
function configurations(array: UnityArray): object[] {
  const { choices, drive } = array.view('fast-cache');
  return (drive ? [{ ...drive, counts: choices.expand }] : choices.create).flatMap((kind) =>
    kind.counts.map((count) => ({
      storageTier: { id: tierId(kind.tier) },
      raidType: RaidType.members['RAID 1'],
      stripeWidth: 2,
      disksTotal: count,
      sizeTotal: (count / 2) * kind.usableBytes,
      diskGroupConfigurations: [{ diskGroup: { id: diskGroupId(kind) }, diskCount: count }],
    })),
  );
}

const resizeSchema = options({
  addDiskGroups: z.array(reference),
  addDiskGroupNumDisks: z.array(integer),
  removeRaidGroups: z.array(z.union([text, reference])),
});

function resize(
  array: UnityArray,
  {
    addDiskGroups = [],
    addDiskGroupNumDisks = [],
    removeRaidGroups = [],
  }: z.output<typeof resizeSchema>,
): void {
  if (addDiskGroups.length !== addDiskGroupNumDisks.length)
    refuse(
      invalid(
        'invalid_input',
        'addDiskGroupNumDisks must give one number for each of addDiskGroups.',
      ),
    );
  if (new Set(addDiskGroups).size > 1)
    refuse(invalid('mixed_cache_drives', 'FAST Cache is made of one disk group.'));
  if (addDiskGroups.length > 0 && removeRaidGroups.length > 0)
    refuse(invalid('invalid_input', 'FAST Cache cannot be expanded and shrunk at once.'));
  applyChanges(array, [
    addDiskGroups.length > 0 && {
      type: 'fastCache.expand',
      ...driveChoice(array, addDiskGroups[0]),
      count: sumOf(addDiskGroupNumDisks, (count) => count),
    },
    removeRaidGroups.length > 0 && { type: 'fastCache.shrink', pairs: removeRaidGroups },
  ]);
}

const fastVpRows = singleton(fastVpOf);
const fastCacheRows = singleton(fastCacheOf);

export const fastTypes = [
  resource({
    name: 'fastVP',
    description: "The system's FAST VP settings.",
    rows: fastVpRows,
    attributes: {
      status: [FastVpStatus, (row) => row.status],
      relocationRate: [RelocationRate, (row) => row.rate],
      isScheduleEnabled: ['Boolean', ({ schedule }) => schedule.enabled],
      scheduleDays: [
        [DayOfWeek],
        ({ schedule }) =>
          schedule.days.toSorted((a, b) => DayOfWeek.members[a] - DayOfWeek.members[b]),
      ],
      scheduleStartTime: ['DateTime', ({ schedule }) => `${schedule.startTime}:00.000`],
      scheduleEndTime: ['DateTime', ({ schedule }) => `${schedule.endTime}:00.000`],
      ...MOVES,
      relocationDurationEstimate: ['DateTime', (row) => duration(row.estimatedSeconds)],
    },
    actions: {
      modify: action(
        options({
          relocationRate: RelocationRate.schema(RELOCATION_RATES),
          isScheduleEnabled: flag,
          scheduleDays: z.array(DayOfWeek.schema()),
          scheduleStartTime: timeOfDay,
          scheduleEndTime: timeOfDay,
          isPaused: flag,
        }),
        (array, body) => {
          const {
            relocationRate: rate,
            isScheduleEnabled: scheduleEnabled,
            scheduleDays: days,
          } = body;
          modifyFastVp(
            array,
            {
              rate,
              scheduleEnabled,
              days,
              startTime: body.scheduleStartTime,
              endTime: body.scheduleEndTime,
            },
            body.isPaused,
          );
        },
      ),
    },
  }),
  resource({
    name: 'fastCache',
    description: 'FAST Cache. It can be read before it has been created.',
    rows: fastCacheRows,
    attributes: {
      name: ['String', 'FAST Cache'],
      health: ['health', (cache) => cache.health],
      sizeTotal: ['Integer', (cache) => cache.sizeBytes],
      sizeFree: [
        'Integer',
        (cache) => Math.max(0, cache.sizeBytes - cache.usedPages * cache.pageBytes),
      ],
      numberOfDisks: ['Integer', (cache) => cache.driveCount],
      raidLevel: [RaidType, 'RAID 1'],
      raidGroups: [['fastCacheRaidGroup'], (_, array) => raidGroupsOf(array, null)],
    },
    actions: {
      enable: action(
        z.strictObject({
          diskgroup: reference,
          numberOfDisks: integer,
          enableOnAllPools: flag.optional(),
        }),
        (array, { diskgroup, numberOfDisks: count, enableOnAllPools: enableForExistingPools }) =>
          void array.run({
            type: 'fastCache.create',
            ...driveChoice(array, diskgroup),
            count,
            enableForExistingPools,
          }),
      ),
      modify: action(resizeSchema, resize),
      disable: action(noBody, (array) => void array.run({ type: 'fastCache.delete' })),
      getConfigurations: action(noBody, (array) => ({ configurations: configurations(array) })),
    },
  }),
  embedded<Item<'raid-groups'>>('fastCacheRaidGroup', 'A mirrored pair of FAST Cache.', {
    id: ['String', (pair) => pair.id],
    name: ['String', raidGroupName],
    diskGroup: ['diskGroup', (pair, array) => diskGroupId(drivesIn(array, [pair])[0])],
    raidLevel: [RaidType, 'RAID 1'],
    raidModulus: [StripeWidth, (pair) => pair.driveIds.length],
    parityDisks: ['Integer', (pair) => pair.raid.protectionDrives],
    disks: [['disk'], (pair) => pair.driveIds],
  }),
];
