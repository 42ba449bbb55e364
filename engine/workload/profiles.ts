import { GB, KB } from '../core/units';

export const PROFILE_NAMES = ['oltp', 'vdi', 'fileServer', 'backup', 'uniform'] as const;
/** Only for a system that serves files. */
export const FILE_PROFILE_NAMES = [
  'randomReads',
  'streamingMedia',
  'framePerFile',
  'build',
  'backupScan',
] as const;
export type ProfileName = (typeof PROFILE_NAMES)[number] | (typeof FILE_PROFILE_NAMES)[number];

export const IO_SIZES_KB = [4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048] as const;

export interface WorkloadSettings {
  /** The daily mean that the host asks for. A saturated array delivers less. */
  iops: number;
  readShare: number;
  ioSizeKB: (typeof IO_SIZES_KB)[number];
  /** The part of the target that is touched, from its start. */
  workingSetGB: number;
  /** A Zipf exponent: 0 is even, and higher values favour the hot set more. */
  skew: number;
  sequentialShare: number;
  /** The share of writes that only fill with zeros. */
  zeroFillShare: number;
  /** How far the rate rises at `peakHour`, and falls twelve hours later, as a share of `iops`. */
  dailySwing: number;
  peakHour: number;
  /** The share of the working set that the hot set moves across in a day. */
  driftPerDay: number;
  /** How far the rate wanders from minute to minute: the standard deviation of its logarithm. */
  burstiness: number;
  /** The most requests that the host keeps outstanding. Null follows `iops`. */
  queueDepth: number | null;
  /** The rest are only for a system that serves files. This share of requests touches no data, as a stat does. */
  metadataShare?: number;
  /** The size of the files. Without it, they stay as they are. */
  fileSizeKB?: number;
  /** The node that the clients connect to, from 1. With 0 or none, they are spread over the storage nodes. */
  node?: number;
}

/** A trace's mean size can be any number. */
export type LiveSettings = Omit<WorkloadSettings, 'ioSizeKB'> & { ioSizeKB: number };

export interface Profile {
  label: string;
  description: string;
  /** Of the target's size. */
  workingSetShare: number;
  settings: Omit<WorkloadSettings, 'workingSetGB'>;
}

const STEADY = {
  sequentialShare: 0,
  zeroFillShare: 0,
  dailySwing: 0,
  peakHour: 14,
  driftPerDay: 0,
  burstiness: 0,
  queueDepth: null,
};

const STREAM = { ...STEADY, readShare: 1, skew: 0, sequentialShare: 1 };

export const PROFILES: Record<ProfileName, Profile> = {
  oltp: {
    label: 'OLTP database',
    description: 'Small random I/O, mostly reads, with a strong hot set.',
    workingSetShare: 0.8,
    settings: { ...STEADY, iops: 2000, readShare: 0.7, ioSizeKB: 8, skew: 1.5 },
  },
  vdi: {
    label: 'Virtual desktops',
    description: 'Small random I/O, mostly writes, on a compact hot set.',
    workingSetShare: 0.4,
    settings: { ...STEADY, iops: 1500, readShare: 0.3, ioSizeKB: 4, skew: 1.4 },
  },
  fileServer: {
    label: 'File server',
    description: 'Mid-sized I/O, partly sequential, whose hot set drifts.',
    workingSetShare: 0.6,
    settings: {
      ...STEADY,
      iops: 800,
      readShare: 0.8,
      ioSizeKB: 32,
      skew: 1,
      sequentialShare: 0.3,
      driftPerDay: 0.02,
    },
  },
  backup: {
    label: 'Backup',
    description: 'Large sequential reads from end to end, which no flash cache helps.',
    workingSetShare: 1,
    settings: { ...STEADY, iops: 200, readShare: 1, ioSizeKB: 256, skew: 0, sequentialShare: 1 },
  },
  uniform: {
    label: 'Uniform random',
    description: 'Small random I/O spread evenly, with no hot set.',
    workingSetShare: 1,
    settings: { ...STEADY, iops: 1000, readShare: 0.7, ioSizeKB: 8, skew: 0 },
  },
  randomReads: {
    label: 'Repeated random reads',
    description: 'Small reads that keep coming back to the same large files.',
    workingSetShare: 0.5,
    settings: { ...STEADY, iops: 3000, readShare: 1, ioSizeKB: 8, skew: 0.8, fileSizeKB: GB / KB },
  },
  streamingMedia: {
    label: 'Streaming media',
    description: 'Large files, each read once from start to end.',
    workingSetShare: 1,
    settings: { ...STREAM, iops: 400, ioSizeKB: 256, fileSizeKB: (4 * GB) / KB },
  },
  framePerFile: {
    label: 'Frame per file',
    description: 'A film played from one numbered file for each frame.',
    workingSetShare: 1,
    settings: { ...STREAM, iops: 400, ioSizeKB: 128, fileSizeKB: 2048 },
  },
  build: {
    label: 'Software build',
    description: 'Mostly lookups and stats, among many small files.',
    workingSetShare: 0.8,
    settings: {
      ...STEADY,
      iops: 3000,
      readShare: 0.85,
      ioSizeKB: 8,
      skew: 0.7,
      metadataShare: 0.7,
      fileSizeKB: 64,
    },
  },
  backupScan: {
    label: 'Backup scan',
    description: 'Reads every file in turn, which flushes a cache in memory.',
    workingSetShare: 1,
    settings: { ...STREAM, iops: 600, ioSizeKB: 512 },
  },
};

export function defaultSettings(profile: ProfileName, targetBytes: number): WorkloadSettings {
  const { settings, workingSetShare } = PROFILES[profile];
  const wholeGB = Math.max(1, Math.round((targetBytes * workingSetShare) / GB));
  return { ...settings, workingSetGB: Math.min(wholeGB, targetBytes / GB) };
}
