/** The words and tables that the engine, the console and the clients share. */

export const SIDES = ['A', 'B'] as const;
export type Side = (typeof SIDES)[number];

/** A CBX pair is two nodes. A node has a controller on each side, except in the smallest model. */
export const MODELS: Record<string, { cbxPairs: number; controllersPerNode: 1 | 2 }> = {
  'VSP 5100': { cbxPairs: 1, controllersPerNode: 1 },
  'VSP 5500-2N': { cbxPairs: 1, controllersPerNode: 2 },
  'VSP 5500-4N': { cbxPairs: 2, controllersPerNode: 2 },
  'VSP 5500-6N': { cbxPairs: 3, controllersPerNode: 2 },
};

export const GENERATIONS = ['current', 'previous'] as const;
export type Generation = (typeof GENERATIONS)[number];

/** `writeOperations` is what one small write costs the drives. */
export const LAYOUTS = {
  '2D+2D': { raidLevel: 'RAID1', dataDrives: 2, drives: 4, writeOperations: 2 },
  '4D+4D': { raidLevel: 'RAID1', dataDrives: 4, drives: 8, writeOperations: 2 },
  '3D+1P': { raidLevel: 'RAID5', dataDrives: 3, drives: 4, writeOperations: 4 },
  '7D+1P': { raidLevel: 'RAID5', dataDrives: 7, drives: 8, writeOperations: 4 },
  '6D+2P': { raidLevel: 'RAID6', dataDrives: 6, drives: 8, writeOperations: 6 },
  '14D+2P': { raidLevel: 'RAID6', dataDrives: 14, drives: 16, writeOperations: 6 },
};
export type Layout = keyof typeof LAYOUTS;

export const DRIVE_TYPES = {
  'SLB5G-M7R6SS': { label: '7.6 TB SSD', sizeBytes: 7680e9, rpm: 0 },
  'SLB5F-M960SS': { label: '960 GB SSD', sizeBytes: 960e9, rpm: 0 },
  'DKS5K-J2R4SS': { label: '2.4 TB HDD', sizeBytes: 2400e9, rpm: 10_000 },
  'DKS5G-J600SS': { label: '600 GB HDD', sizeBytes: 600e9, rpm: 10_000 },
};
export type DriveType = keyof typeof DRIVE_TYPES;

export const IO_CLASS_LABELS = {
  idle: 'Idle',
  sequentialRead: 'Sequential read',
  randomReadHigh: 'Random read, high hit',
  randomReadMedium: 'Random read, medium hit',
  randomReadLow: 'Random read, low hit',
  sequentialWrite: 'Sequential write',
  randomWrite: 'Random write',
};
export type IoClass = keyof typeof IO_CLASS_LABELS;

export const HIGHEST_LDEV = 65_279;
export const CLPR_COUNT = 32;
export const SECTOR_BYTES = 512;

/** Such as `00:1F`. */
export function ldevCode(number: number): string {
  return number.toString(16).toUpperCase().padStart(4, '0').replace(/^../, '$&:');
}
