/** The words and tables that the engine, the console and the shell share. */

export const DRIVE_TYPES = ['SSD', 'SAS', 'FSAS'] as const;
export type DriveType = (typeof DRIVE_TYPES)[number];

export const CHECKSUM_STYLES = ['block', 'advanced_zoned'] as const;
export type ChecksumStyle = (typeof CHECKSUM_STYLES)[number];

export const RAID_TYPES = ['raid4', 'raid_dp', 'raid_tec'] as const;
export type RaidType = (typeof RAID_TYPES)[number];

export const RAID_LABELS: Record<RaidType, string> = {
  raid4: 'RAID4',
  raid_dp: 'RAID-DP',
  raid_tec: 'RAID-TEC',
};

export const PARITY_DISKS: Record<RaidType, number> = { raid4: 1, raid_dp: 2, raid_tec: 3 };

export const UNITS_PER_POOL = 4;
export const BAYS_PER_SHELF = 24;

/** What a caching policy puts on SSD, a bit each. */
export enum Caches {
  Metadata = 1,
  RandomReads = 2,
  SequentialReads = 4,
  /** Copies: the HDDs are written too. */
  RandomWrites = 8,
  SequentialWrites = 16,
  /** Small random overwrites, which then live only on SSD. */
  Overwrites = 32,
}

const RANDOM_READ = Caches.Metadata | Caches.RandomReads;
const ALL_READ = RANDOM_READ | Caches.SequentialReads;
const ALL = ALL_READ | Caches.RandomWrites | Caches.SequentialWrites;

export const POLICY_RULES = {
  auto: RANDOM_READ | Caches.Overwrites,
  none: 0,
  'noread-random_write': Caches.Overwrites,
  meta: Caches.Metadata,
  'meta-random_write': Caches.Metadata | Caches.Overwrites,
  random_read: RANDOM_READ,
  random_read_write: RANDOM_READ | Caches.RandomWrites,
  'random_read_write-random_write': RANDOM_READ | Caches.RandomWrites | Caches.Overwrites,
  all_read: ALL_READ,
  'all_read-random_write': ALL_READ | Caches.Overwrites,
  all_read_random_write: ALL_READ | Caches.RandomWrites,
  'all_read_random_write-random_write': ALL_READ | Caches.RandomWrites | Caches.Overwrites,
  all: ALL,
  'all-random_write': ALL | Caches.Overwrites,
} satisfies Record<string, number>;

export type CachingPolicy = keyof typeof POLICY_RULES;
export const CACHING_POLICIES = Object.keys(POLICY_RULES) as CachingPolicy[];
export const DEFAULT_POLICY = 'auto' satisfies CachingPolicy;

const COPIED: [Caches, string][] = [
  [Caches.Metadata, 'metadata'],
  [Caches.RandomReads, 'random reads'],
  [Caches.SequentialReads, 'sequential reads'],
  [Caches.RandomWrites, 'random writes'],
  [Caches.SequentialWrites, 'sequential writes'],
];

export function describePolicy(policy: CachingPolicy): string {
  const rules = POLICY_RULES[policy];
  const copied = COPIED.filter(([bit]) => rules & bit).map(([, words]) => words);
  return [
    copied.length > 0
      ? `Keeps a copy of ${new Intl.ListFormat('en-GB').format(copied)}.`
      : 'No read caching.',
    rules & Caches.Overwrites ? 'Small random overwrites go only to SSD.' : 'No write caching.',
  ].join(' ');
}

/** The place of each is the number of extra scanner passes that a cold block survives. */
export const RETENTIONS = ['low', 'normal', 'high'] as const;
export type Retention = (typeof RETENTIONS)[number];

export const VERSION = { generation: 9, major: 12, minor: 1 };
export const VERSION_TEXT = Object.values(VERSION).join('.');
