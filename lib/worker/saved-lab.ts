import type { Image } from '@/lib/formats/lab-file';

/** What passes between a worker and the store. */

export interface StoredClock {
  nowMs: number;
  speed: number;
}

export interface JournalEntry {
  atMs: number;
  command: unknown;
}

export interface StoredImage extends Image {
  /** It is a scenario's start, which many labs may share. */
  isStart: boolean;
}

/** All that is needed to rebuild a lab: its saved state, the commands since, and its clock. */
export interface Recovery extends StoredClock {
  bytes: Uint8Array;
  journal: JournalEntry[];
}
