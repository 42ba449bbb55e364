import type { TestLab } from '@/tests/support/lab';
import { createVnx, runAll } from '@/tests/support/vnx';
import { createVsp } from '@/tests/support/vsp';
import { EIGHT_NL_SAS, poolWithLun, sas, withLoad } from './pools';

export interface Published {
  name: string;
  published: number;
  /** What the engine may give, over the published figure. */
  within: [number, number];
  measure(): number;
}

const saturated = (lab: TestLab, load: object) =>
  withLoad(lab, { iops: 1e6, readShare: 1, ...load })
    .advance('10m')
    .summary('5m');

/** A planning load is one that a drive carries with ease, so saturation lies somewhat above it. */
function vnxDrive(name: string, published: number, kind: object, sizeGB: number): Published {
  return {
    name: `VNX2, IOPS of a ${name} drive`,
    published,
    within: [1, 1.2],
    measure() {
      const lab = runAll(
        createVnx({ sampling: 4096, drives: [{ ...kind, count: 6, at: '1_0_0' }] }),
        { type: 'pool.create', name: 'pool', tiers: [{ ...kind, raid: 'RAID 5', count: 5 }] },
        { type: 'lun.create', name: 'lun', pool: 'pool', sizeGB, thin: false },
      );
      return saturated(lab as TestLab, {}).iops / 5;
    },
  };
}

function xtWrites(model: string, published: number): Published {
  const flash = {
    driveType: 'SAS Flash 3',
    driveSizeGB: 800,
    raid: 'RAID 5',
    width: '8+1',
    count: 72,
  } as const;
  return {
    name: `${model}, MB/s of sequential writes`,
    published,
    within: [0.97, 1],
    measure: () =>
      saturated(poolWithLun(flash, 16_384, { model, sampling: 4096 }), {
        profile: 'backup',
        readShare: 0,
      }).bandwidthMBps,
  };
}

export const PUBLISHED: Published[] = [
  vnxDrive('flash', 3500, { driveType: 'SAS Flash', driveSizeGB: 200 }, 700),
  vnxDrive('15K', 180, { driveType: 'SAS', driveSizeGB: 600, rpm: 15000 }, 2000),
  vnxDrive('10K', 140, { driveType: 'SAS', driveSizeGB: 900 }, 2000),
  vnxDrive('7.2K', 80, { driveType: 'NL-SAS', driveSizeGB: 2000 }, 2000),
  {
    name: 'Unity, IOPS of a 10K drive',
    published: 140,
    within: [1, 1.4],
    measure: () => saturated(poolWithLun(sas(10), 2000), {}).iops / 10,
  },
  {
    name: 'Unity, IOPS of a 7.2K drive',
    published: 80,
    within: [1, 1.4],
    measure: () => saturated(poolWithLun(EIGHT_NL_SAS, 2000), {}).iops / 8,
  },
  xtWrites('Unity XT 380', 5500),
  xtWrites('Unity XT 880', 9300),
  {
    name: 'VSP 5100, IOPS of read hits',
    published: 4_200_000,
    within: [0.97, 1.01],
    measure() {
      const lab = createVsp({ model: 'VSP 5100', sampling: 4096 });
      lab.run({ type: 'ldev.modify', ldev: 'far', owner: lab.view('controllers')[1].name });
      for (const target of ['near', 'near', 'near', 'far', 'far', 'far'])
        withLoad(lab as TestLab, { target, iops: 1e6, readShare: 1, workingSetGB: 1 });
      return lab.advance('2m').summary('1m').iops;
    },
  },
];
