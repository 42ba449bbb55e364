import type { Step } from '@/engine/scenario/step';

/** One caption of a tour. The clock moves by skips, so a tour shows the same however fast the machine is. */
export interface Stop {
  /** Under the console's home. */
  page: string;
  caption: string;
  seconds: number;
  /** Spread evenly over its seconds. */
  steps?: Step[];
}

const skips = (count: number, advance: string): Step[] =>
  Array.from({ length: count }, () => ({ advance }));
const IDLE = { until: 'idle' };

/** By the scenario that each is for. */
export const TOURS: Record<string, Stop[]> = {
  'unity-demo': [
    {
      page: '',
      seconds: 8,
      caption: 'A Unity 500 under load. Every figure here follows from simulated I/O.',
    },
    {
      page: '/cache-activity',
      seconds: 9,
      caption:
        'To see FAST Cache warm up, we delete it and create it again. Its drives are now empty.',
      steps: [
        { type: 'fastCache.delete' },
        IDLE,
        {
          type: 'fastCache.create',
          driveType: 'SAS Flash 2',
          driveSizeGB: 400,
          count: 4,
          enableForExistingPools: true,
        },
        IDLE,
      ],
    },
    {
      page: '/cache-activity',
      seconds: 24,
      steps: skips(16, '15m'),
      caption:
        'Four hours pass. A 64 KB page is promoted at its third access, so the cache fills with what is hot, and its hit ratio climbs.',
    },
    {
      page: '/slice-map',
      seconds: 10,
      steps: [{ until: 'relocationWindow' }],
      caption:
        'FAST VP works on larger pieces. Each square stands for several 256 MB slices, which are ranked every hour by how busy they have been.',
    },
    {
      page: '/slice-map',
      seconds: 26,
      steps: skips(20, '90s'),
      caption:
        'The nightly window is open. Hot slices move up to flash, and cold ones move down to make room.',
    },
    {
      page: '/performance',
      seconds: 12,
      steps: skips(4, '2h'),
      caption:
        'The whole day, with the jobs and the window marked. The lab is now yours to explore.',
    },
  ],
  'vnx2-demo': [
    {
      page: '/cache-activity',
      seconds: 10,
      caption: 'A VNX5600 with a warm FAST Cache. Unlike that of Unity, it cannot be resized.',
    },
    {
      page: '/cache-activity',
      seconds: 12,
      caption:
        'So we destroy it and create it again. Its dirty pages are flushed, and all that it knew is lost.',
      steps: [
        { type: 'fastCache.delete' },
        IDLE,
        { type: 'fastCache.create', driveType: 'SAS Flash', driveSizeGB: 200, count: 6 },
        IDLE,
      ],
    },
    {
      page: '/cache-activity',
      seconds: 22,
      steps: skips(16, '20m'),
      caption: 'It takes hours to learn the working set again.',
    },
    {
      page: '/performance',
      seconds: 12,
      caption: 'Hosts felt that dip. The lab is now yours to explore.',
    },
  ],
  'ontap-demo': [
    {
      page: '/aggregates',
      seconds: 9,
      caption: 'The HDDs of aggr1 are about 90% busy, and its latency shows it.',
    },
    {
      page: '/awa',
      seconds: 20,
      steps: [{ type: 'awa.start', aggregate: 'aggr1' }, ...skips(12, '1h')],
      caption:
        'The Automated Workload Analyzer watches it for half a day, and projects what a cache of each size would give.',
    },
    {
      page: '/aggregates',
      seconds: 22,
      caption:
        'We give aggr1 one unit of the SSD storage pool. As it warms, the HDDs are spared and the latency falls.',
      steps: [
        {
          type: 'aggregate.addCache',
          aggregate: 'aggr1',
          enableHybrid: true,
          storagePool: 'shared1',
          allocationUnits: 1,
          raidType: 'raid4',
        },
        ...skips(14, '1h'),
      ],
    },
    {
      page: '/performance',
      seconds: 12,
      caption: 'The day, before and after. The lab is now yours to explore.',
    },
  ],
  'onefs-demo': [
    {
      page: '/nodes',
      seconds: 10,
      caption:
        'Each node has its own caches. The pools projects and render have the same hardware, but only the first has L3.',
    },
    {
      page: '/hit-rates',
      seconds: 10,
      caption: 'So about half of the reads of /ifs/render/textures go all the way to the HDDs.',
    },
    {
      page: '/hit-rates',
      seconds: 24,
      steps: [{ type: 'nodePool.modify', nodePool: 'render', l3: true }, IDLE, ...skips(16, '1h')],
      caption:
        'We enable L3 on render. It fills with what L2 evicts, and takes over those reads. The streams gain nothing, as they are prefetched.',
    },
    {
      page: '/performance',
      seconds: 12,
      caption: 'The day, before and after. The lab is now yours to explore.',
    },
  ],
  'vsp-demo': [
    {
      page: '',
      seconds: 10,
      caption:
        'Eight controllers on two power sides make one global cache. Every write is mirrored to the other side.',
    },
    {
      page: '',
      seconds: 14,
      steps: [{ type: 'controller.fail', controller: 'CTL01' }, ...skips(6, '1m')],
      caption:
        'CTL01 fails. Its LDEV moves, shared memory is rebuilt in a reserved area, and writes stay in cache.',
    },
    { page: '/ldevs', seconds: 10, caption: 'Writes still take 0.14 ms.' },
    {
      page: '/ldevs',
      seconds: 16,
      caption:
        'Now the same failure, as the previous generation met it. Every write has to wait for the drives. The lab is now yours to explore.',
      steps: [
        { type: 'controller.repair', controller: 'CTL01' },
        IDLE,
        { type: 'generation.set', generation: 'previous' },
        { type: 'controller.fail', controller: 'CTL01' },
        ...skips(6, '1m'),
      ],
    },
  ],
};

export function tourOf(scenario: string): Stop[] | null {
  return Object.hasOwn(TOURS, scenario) ? TOURS[scenario] : null;
}

/** In a console's address: `play` starts its tour, and `offer` asks first. */
export const TOUR_PARAM = 'tour';
