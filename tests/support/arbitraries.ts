import fc from 'fast-check';
import { RELOCATION_RATES, TIERING_POLICIES, WEEKDAYS } from '@/engine/fast/vp/terms';
import { IO_SIZES_KB, PROFILE_NAMES } from '@/engine/workload/profiles';
import type { UnityCommand } from './lab';
import { FLASH, NL_SAS, SAS, SMALL_FLASH, SMALL_NL_SAS, SMALL_SAS } from './storage';

/** Names come from short lists, so that most commands find their object and some do not. */
const one = fc.constantFrom;
const pool = one('pool', 'pool', 'pool', 'other', 'pool_2');
const lun = one('lun', 'lun', 'a', 'a', 'b', 'sv_2');
const serial = (prefix: string) => fc.integer({ min: 1, max: 4 }).map((n) => `${prefix}${n}`);
const share = one(0, 0, 0.3, 0.7, 1);
const sizeGB = one(0.25, 0.3, 10, 100, 183, 400, 550, 1000, 1833, 5000);
const timeOfDay = one('00:00', '01:00', '02:30', '09:05', '10:00', '17:00', '17:10', '23:59');
const rate = one(...RELOCATION_RATES);
const tieringPolicy = one(...TIERING_POLICIES);
const cacheDrives = one(2, 2, 2, 4, 3, 0, 40);

const tiers = fc.array(
  one(SMALL_FLASH, SMALL_SAS, SMALL_NL_SAS, { ...SAS, count: 5 }, { ...NL_SAS, count: 7 }),
  { minLength: 1, maxLength: 3 },
);

const poolSettings = {
  useFastCache: fc.boolean(),
  relocationScheduled: fc.boolean(),
  alertThresholdPercent: one(50, 84),
};

const overrides = {
  iops: one(1, 300, 5000, 40_000),
  readShare: share,
  ioSizeKB: one(...IO_SIZES_KB),
  workingSetGB: one(0.25, 8, 100, 400),
  skew: one(0, 1, 2),
  sequentialShare: share,
  zeroFillShare: share,
  dailySwing: share,
  peakHour: one(0, 21, 24),
  driftPerDay: share,
  prefill: fc.boolean(),
};

type Model = Record<string, fc.Arbitrary<unknown>>;

/** Each optional field is given one time in three. */
function fields(required: Model, optional: Model = {}): fc.Arbitrary<object> {
  const sometimes = Object.entries(optional).map(([name, value]) => [
    name,
    fc.oneof(fc.constant(undefined), fc.constant(undefined), value),
  ]);
  return fc.record({ ...required, ...Object.fromEntries(sometimes) });
}

/** Every command, with how often it is drawn. A new command does not compile until it is here. */
const COMMAND_FIELDS: Record<UnityCommand['type'], [number, fc.Arbitrary<object>]> = {
  'alert.acknowledge': [1, fields({ alert: serial('alert_') })],
  'alert.delete': [1, fields({ alert: serial('alert_') })],
  'job.delete': [1, fields({ job: serial('N-') })],
  'drives.add': [
    1,
    fc.tuple(one(FLASH, SAS, NL_SAS), one(1, 8, 600)).map(([kind, count]) => ({ ...kind, count })),
  ],
  'writeCache.set': [2, fields({ enabled: fc.boolean() })],
  'pool.create': [2, fields({ name: one('pool', 'other'), tiers }, poolSettings)],
  'pool.expand': [2, fields({ pool, tiers })],
  'pool.modify': [4, fields({ pool, useFastCache: fc.boolean() }, { ...poolSettings, name: pool })],
  'pool.delete': [1, fields({ pool })],
  'pool.startRelocation': [3, fields({ pool }, { rate, endTime: timeOfDay })],
  'pool.stopRelocation': [2, fields({ pool })],
  'lun.create': [
    4,
    fields({ name: lun, pool, sizeGB, thin: fc.boolean() }, { tieringPolicy, count: one(1, 3) }),
  ],
  'lun.modify': [3, fields({ lun, tieringPolicy }, { name: lun, sizeGB })],
  'lun.fill': [2, fields({ lun }, { sizeGB })],
  'lun.delete': [2, fields({ lun })],
  'fastCache.create': [
    3,
    fields(
      { driveType: one(FLASH.driveType), driveSizeGB: one(200, 200, 400), count: cacheDrives },
      { enableForExistingPools: fc.boolean() },
    ),
  ],
  'fastCache.expand': [2, fields({ count: cacheDrives })],
  'fastCache.shrink': [3, fields({ count: cacheDrives })],
  'fastCache.delete': [2, fields({})],
  'fastVp.modify': [
    2,
    fields(
      {},
      {
        rate,
        scheduleEnabled: fc.boolean(),
        days: fc.subarray([...WEEKDAYS]),
        startTime: timeOfDay,
        endTime: timeOfDay,
      },
    ),
  ],
  'fastVp.pause': [1, fields({})],
  'fastVp.resume': [2, fields({})],
  'workload.start': [4, fields({ target: lun, profile: one(...PROFILE_NAMES) }, overrides)],
  'workload.modify': [
    2,
    fields({ workload: serial('workload_') }, { profile: one(...PROFILE_NAMES), ...overrides }),
  ],
  'workload.stop': [1, fields({ workload: serial('workload_') })],
};

export const wellFormedCommand: fc.Arbitrary<Record<string, unknown>> = fc.oneof(
  ...Object.entries(COMMAND_FIELDS).map(([type, [weight, arbitrary]]) => ({
    weight,
    arbitrary: arbitrary.map((given) => ({ type, ...given })),
  })),
);

const junk = fc.oneof(
  fc.jsonValue({ maxDepth: 1 }),
  one<unknown>(undefined, NaN, Infinity, -2, 0, 0.25 + 1e-12, 2 ** 53, '', ' ', 'constructor'),
);

/** A sound command with one field spoilt, or something that is no command at all. */
export const spoiltCommand: fc.Arbitrary<unknown> = fc.oneof(
  { weight: 1, arbitrary: junk },
  {
    weight: 9,
    arbitrary: fc.tuple(wellFormedCommand, fc.nat(), junk).map(([command, pick, value]) => {
      const names = [...Object.keys(command), 'extra'];
      return { ...command, [names[pick % names.length]]: value };
    }),
  },
);

/** Requests sent one by one, which fill the caches faster than a small pool's workloads can. */
export interface Burst {
  lun: string;
  from: number;
  count: number;
  passes: ('read' | 'readChunk' | 'write')[];
}

export type Action = { command: unknown } | { seconds: number } | { burst: Burst };

const burst: fc.Arbitrary<Burst> = fc.record({
  lun,
  from: one(0, 500, 1500),
  count: one(5, 60, 1000),
  passes: fc.array(one('read', 'readChunk', 'write'), { minLength: 1, maxLength: 5 }),
});

export const action: fc.Arbitrary<Action> = fc.oneof(
  { weight: 12, arbitrary: fc.record({ command: wellFormedCommand }) },
  { weight: 1, arbitrary: fc.record({ command: spoiltCommand }) },
  { weight: 5, arbitrary: fc.record({ seconds: one(3, 10, 10, 25, 60, 60, 300, 1800, 3700) }) },
  { weight: 2, arbitrary: fc.record({ burst }) },
);

export const actions = fc.array(action, { minLength: 1, maxLength: 40, size: 'max' });
