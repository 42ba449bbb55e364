export const CREATE_POOL = {
  type: 'pool.create' as const,
  name: 'Main',
  tiers: [
    {
      driveType: 'SAS' as const,
      driveSizeGB: 1200,
      count: 5,
      raid: 'RAID 5' as const,
      width: '4+1',
    },
  ],
};

export const CREATE_CACHE = {
  type: 'fastCache.create',
  driveType: 'SAS Flash 2',
  driveSizeGB: 400,
  count: 2,
} as const;

export function createLun(name: string) {
  return { type: 'lun.create', name, pool: 'Main', sizeGB: 100, thin: false } as const;
}

/** One pool and one LUN under load, at 10:00 on 5 January 2026. It builds in milliseconds. */
export const SMALL = {
  system: 'unity',
  model: 'Unity 500',
  setup: [
    { type: 'drives.add', driveType: 'SAS', driveSizeGB: 1200, count: 6 },
    { type: 'drives.add', driveType: 'SAS Flash 2', driveSizeGB: 400, count: 4 },
    CREATE_POOL,
    createLun('db'),
    { type: 'workload.start', target: 'db', profile: 'oltp', iops: 300 },
    { advance: '1h' },
  ],
};

/** Leaves a job under way, an event and a rule waiting, and the clock between two steps. */
export const BUSY_STEPS = [
  { advance: '95s' },
  createLun('extra'),
  { type: 'event.schedule', after: '20m', command: { type: 'power.fail' } },
  { type: 'fault.failJob', job: 'Recover*', task: 2 },
  CREATE_CACHE,
  { advance: '22s' },
];
