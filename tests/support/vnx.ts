import { buildScenario, scenarioSchema } from '@/engine/scenario';
import type { VnxState } from '@/engine/systems/vnx2/state';
import { range } from './io';
import { TestLab, type LabSettings } from './lab';

export type VnxLab = TestLab<'vnx2', VnxState>;

export const FLASH = { driveType: 'SAS Flash', driveSizeGB: 200 } as const;
export const FLASH_2 = { driveType: 'SAS Flash 2', driveSizeGB: 200 } as const;
export const FLASH_VP = { driveType: 'SAS Flash VP', driveSizeGB: 200 } as const;
export const SAS = { driveType: 'SAS', driveSizeGB: 600 } as const;
export const NL_SAS = { driveType: 'NL-SAS', driveSizeGB: 1000 } as const;

/** Ids of neighbouring disks in enclosure 0 of a bus. */
export const disks = (bus: number, count: number, from = 0) =>
  range(count, from).map((slot) => `${bus}_0_${slot}`);

/** A VNX5400 with flash on bus 1, SAS on bus 2 and NL-SAS on bus 3, unless told otherwise. */
export function createVnx(settings: LabSettings = {}): VnxLab {
  const drives = [
    { ...FLASH, count: 12, at: '1_0_0' },
    { ...SAS, count: 30, at: '2_0_0' },
    { ...NL_SAS, count: 15, at: '3_0_0' },
  ];
  return new TestLab(
    buildScenario(scenarioSchema.parse({ system: 'vnx2', model: 'VNX5400', drives, ...settings })),
  );
}

export function runAll(lab: VnxLab, ...commands: Parameters<VnxLab['run']>[0][]): VnxLab {
  for (const command of commands) lab.run(command);
  return lab.until('idle');
}

export const CREATE_CACHE = { type: 'fastCache.create', ...FLASH, count: 2 } as const;

/** Classic LUNs `lun` and `a` in RAID Group 0, the thick LUN `b` in `pool`, and FAST Cache. */
export function stockedVnx(settings: LabSettings = {}): VnxLab {
  return runAll(
    createVnx(settings),
    { type: 'raidGroup.create', disks: disks(2, 5) },
    { type: 'lun.bind', raidGroup: 'RAID Group 0', name: 'lun', sizeGB: 400, sp: 'SP A' },
    { type: 'lun.bind', raidGroup: 'RAID Group 0', name: 'a', sizeGB: 100, sp: 'SP B' },
    { type: 'pool.create', name: 'pool', tiers: [{ disks: disks(2, 5, 5) }] },
    { type: 'lun.create', pool: 'pool', name: 'b', sizeGB: 100, thin: false },
    CREATE_CACHE,
  );
}
