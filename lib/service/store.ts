import { RefusalError, conflict, type Refusal } from '@/engine/core/refusal';
import type { Scenario } from '@/engine/scenario';
import type { JournalEntry, Recovery, StoredClock, StoredImage } from '@/lib/worker/saved-lab';
import type { ClassRecord, LearnerRecord } from './class-records';

/** Null while they are closed. */
export interface LabPorts {
  httpsPort: number | null;
  sshPort: number | null;
}

export interface LabRecord extends StoredClock, LabPorts {
  id: string;
  name: string;
  scenario: Scenario;
  createdAt: Date;
  /** Its scenario could not be read, and a stand-in has taken its place. */
  isUnreadable?: true;
  /** As it was listed: the hash of its image, if its journal was empty. */
  wholeImageHash?: string;
}

export interface CheckpointRecord {
  name: string;
  atMs: number;
  createdAt: Date;
}

export interface StoredClasses {
  classes: ClassRecord[];
  learners: LearnerRecord[];
  /** The ids of records that cannot be read. They are left out, with a class's learners. */
  damaged: string[];
}

/** Whatever keeps labs and classes. Each change happens whole or not at all. */
export interface Store {
  /** Oldest first. */
  listLabs(): Promise<LabRecord[]>;
  createLab(lab: LabRecord, image: StoredImage): Promise<void>;
  /** With its journal and checkpoints. */
  deleteLab(id: string): Promise<void>;
  recoverLab(id: string): Promise<Recovery>;
  appendCommand(labId: string, ...entries: JournalEntry[]): Promise<void>;
  /** The ids of the labs that have had commands since their image was saved. */
  journalledLabs(): Promise<string[]>;
  notePorts(id: string, ports: LabPorts): Promise<void>;
  noteClock(id: string, clock: StoredClock): Promise<void>;
  /** The image takes the place of the lab's last one, and of every command journalled so far. */
  saveImage(id: string, image: StoredImage, clock: StoredClock): Promise<void>;

  listCheckpoints(labId: string): Promise<CheckpointRecord[]>;
  createCheckpoint(labId: string, checkpoint: CheckpointRecord, image: StoredImage): Promise<void>;
  checkpointImage(labId: string, name: string): Promise<StoredImage | null>;
  /** False if there was none of that name. */
  deleteCheckpoint(labId: string, name: string): Promise<boolean>;
  /** Of these labs' own images and checkpoints. A scenario's start is shared, and is no one's. */
  storedBytes(labIds: string[]): Promise<number>;

  listClasses(): Promise<StoredClasses>;
  saveClass(record: ClassRecord): Promise<void>;
  /** With its learners. */
  deleteClass(id: string): Promise<void>;
  saveLearner(record: LearnerRecord): Promise<void>;
  deleteLearner(id: string): Promise<void>;
}

export const DISK_FULL: Refusal = conflict(
  'disk_full',
  "The server's disk is full, so nothing was changed. Free some space, and try again.",
);

export function isDiskFull(error: unknown): boolean {
  return error instanceof RefusalError && error.refusal.code === DISK_FULL.code;
}
