import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import { invalid, refuse } from '@/engine/core/refusal';
import type { Scenario } from '@/engine/scenario';
import { PrismaClient, type Prisma } from '@/lib/generated/prisma/client';
import type { ClassRecord, LearnerRecord } from '@/lib/service/class-records';
import { SerialQueue } from '@/lib/service/serial-queue';
import type {
  CheckpointRecord,
  LabPorts,
  LabRecord,
  Store,
  StoredClasses,
} from '@/lib/service/store';
import type { JournalEntry, Recovery, StoredClock, StoredImage } from '@/lib/worker/saved-lab';
import { DATABASE_FILE, LOCK_FILE } from './backup';
import { explainFailure } from './failures';
import { lockFolder } from './folder-lock';
import { migrate } from './migrate';

const LONGEST_TRANSACTION_MS = 600_000;
const UNUSED_STARTS_KEPT = 16;

export interface StoreLocation {
  dataDir: string;
  migrationsDir: string;
}

/** The one owner of the database. */
export class SqliteStore implements Store {
  // The driver has one connection, so a write issued during another caller's transaction would
  // join it, and vanish if that rolled back.
  readonly #queue = new SerialQueue();
  readonly #soundImages = new Set<string>();
  #connection: { prisma: PrismaClient; unlock: () => void } | null = null;

  constructor(private readonly location: StoreLocation) {}

  listLabs(): Promise<LabRecord[]> {
    return this.#use(async (prisma) => {
      const rows = await prisma.lab.findMany({ orderBy: { createdAt: 'asc' } });
      // Most labs come from a few scenarios. Shared, each is parsed once and crosses threads once.
      const written = new Set(rows.map(({ scenario }) => scenario));
      const scenarios = new Map([...written].map((json) => [json, readScenario(json)]));
      return rows.map(({ imageHash, ...row }) => ({ ...row, ...scenarios.get(row.scenario)! }));
    });
  }

  async createLab(lab: LabRecord, image: StoredImage): Promise<void> {
    const data = { ...lab, scenario: JSON.stringify(lab.scenario), imageHash: image.hash };
    await this.#withImage(image, (prisma) => prisma.lab.create({ data, select: { id: true } }));
  }

  async deleteLab(id: string): Promise<void> {
    await this.#withImage(null, (prisma) => prisma.lab.deleteMany({ where: { id } }));
  }

  recoverLab(id: string): Promise<Recovery> {
    return this.#use(async (prisma) => {
      const { nowMs, speed, image, journal } = await prisma.lab.findUniqueOrThrow({
        where: { id },
        include: { image: true, journal: { orderBy: { id: 'asc' } } },
      });
      const entries = journal.map(({ atMs, command }) => ({ atMs, command: readCommand(command) }));
      return { nowMs, speed, bytes: image.bytes, journal: entries };
    });
  }

  async appendCommand(labId: string, ...entries: JournalEntry[]): Promise<void> {
    const data = entries.map(({ atMs, command }) => ({
      labId,
      atMs,
      command: JSON.stringify(command),
    }));
    await this.#use((prisma) => prisma.journalEntry.createMany({ data }));
  }

  journalledLabs(): Promise<string[]> {
    return this.#use(async (prisma) =>
      (await prisma.journalEntry.groupBy({ by: ['labId'] })).map(({ labId }) => labId),
    );
  }

  async notePorts(id: string, ports: LabPorts): Promise<void> {
    await this.#use((prisma) => prisma.lab.updateMany({ where: { id }, data: ports }));
  }

  async noteClock(id: string, { nowMs, speed }: StoredClock): Promise<void> {
    await this.#use((prisma) => prisma.lab.updateMany({ where: { id }, data: { nowMs, speed } }));
  }

  async saveImage(id: string, image: StoredImage, { nowMs, speed }: StoredClock): Promise<void> {
    await this.#withImage(image, async (prisma) => {
      await prisma.journalEntry.deleteMany({ where: { labId: id } });
      await prisma.lab.updateMany({ where: { id }, data: { nowMs, speed, imageHash: image.hash } });
    });
  }

  listCheckpoints(labId: string): Promise<CheckpointRecord[]> {
    const select = { name: true, atMs: true, createdAt: true };
    return this.#use((prisma) =>
      prisma.checkpoint.findMany({ where: { labId }, select, orderBy: { createdAt: 'asc' } }),
    );
  }

  async createCheckpoint(
    labId: string,
    checkpoint: CheckpointRecord,
    image: StoredImage,
  ): Promise<void> {
    const data = { ...checkpoint, labId, imageHash: image.hash };
    await this.#withImage(image, (prisma) =>
      prisma.checkpoint.create({ data, select: { name: true } }),
    );
  }

  checkpointImage(labId: string, name: string): Promise<StoredImage | null> {
    const select = { hash: true, bytes: true, isStart: true };
    return this.#use((prisma) =>
      prisma.image.findFirst({ where: { checkpoints: { some: { labId, name } } }, select }),
    );
  }

  async deleteCheckpoint(labId: string, name: string): Promise<boolean> {
    const { count } = await this.#withImage(null, (prisma) =>
      prisma.checkpoint.deleteMany({ where: { labId, name } }),
    );
    return count > 0;
  }

  storedBytes(labIds: string[]): Promise<number> {
    return this.#use(async (prisma) => {
      const ids = JSON.stringify(labIds);
      const [{ bytes }] = await prisma.$queryRaw<[{ bytes: number }]>`
        SELECT total(length(bytes)) AS bytes FROM Image WHERE NOT isStart AND hash IN (
          SELECT imageHash FROM Lab WHERE id IN (SELECT value FROM json_each(${ids}))
          UNION SELECT imageHash FROM Checkpoint WHERE labId IN (SELECT value FROM json_each(${ids})))`;
      return Number(bytes);
    });
  }

  listClasses(): Promise<StoredClasses> {
    return this.#use(async (prisma) => {
      const classes = await prisma.classroom.findMany({ orderBy: { createdAt: 'asc' } });
      const learners = await prisma.learner.findMany({ orderBy: { joinedAt: 'asc' } });
      const damaged = [
        ...classes.filter((row) => !isList(row.exercises)),
        ...learners.filter((row) => !isList(row.seats)),
      ].map(({ id }) => id);
      return {
        classes: classes
          .filter(({ id }) => !damaged.includes(id))
          .map((row) => ({ ...row, exercises: JSON.parse(row.exercises) })),
        learners: learners
          .filter(({ id, classId }) => !damaged.some((each) => each === id || each === classId))
          .map((row) => ({ ...row, seats: JSON.parse(row.seats) })),
        damaged,
      };
    });
  }

  async saveClass(record: ClassRecord): Promise<void> {
    const row = { ...record, exercises: JSON.stringify(record.exercises) };
    await this.#use((prisma) =>
      prisma.classroom.upsert({ where: { id: row.id }, create: row, update: row }),
    );
  }

  async deleteClass(id: string): Promise<void> {
    await this.#use((prisma) => prisma.classroom.deleteMany({ where: { id } }));
  }

  async saveLearner(record: LearnerRecord): Promise<void> {
    const row = { ...record, seats: JSON.stringify(record.seats) };
    await this.#use((prisma) =>
      prisma.learner.upsert({ where: { id: row.id }, create: row, update: row }),
    );
  }

  async deleteLearner(id: string): Promise<void> {
    await this.#use((prisma) => prisma.learner.deleteMany({ where: { id } }));
  }

  close(): Promise<void> {
    return this.#queue.run(async () => {
      await this.#connection?.prisma.$disconnect();
      this.#connection?.unlock();
      this.#connection = null;
    });
  }

  /** One transaction that stores an image, changes what refers to images, and drops unused ones. */
  #withImage<T>(
    image: StoredImage | null,
    change: (prisma: Prisma.TransactionClient) => Promise<T>,
  ): Promise<T> {
    return this.#use((prisma) =>
      prisma.$transaction(
        async (transaction) => {
          if (image) await this.#keepImage(transaction, image);
          const result = await change(transaction);
          await dropUnusedImages(transaction);
          return result;
        },
        { timeout: LONGEST_TRANSACTION_MS },
      ),
    );
  }

  /** A stored copy is compared once, and mended, so that one damaged start does not spoil every new lab. */
  async #keepImage(
    prisma: Prisma.TransactionClient,
    { hash, isStart, bytes }: StoredImage,
  ): Promise<void> {
    const data = { hash, isStart, bytes: bytes as Uint8Array<ArrayBuffer> };
    const only = { where: { hash }, select: { hash: true } };
    if ((await prisma.image.count({ where: { hash } })) === 0) {
      await prisma.image.create({ data, select: only.select });
    } else if (!this.#soundImages.has(hash)) {
      const stored = await prisma.image.findUniqueOrThrow({
        where: { hash },
        select: { bytes: true },
      });
      if (Buffer.compare(stored.bytes, bytes) === 0) this.#soundImages.add(hash);
      else await prisma.image.update({ ...only, data: { bytes: data.bytes } });
    }
  }

  #use<T>(operation: (prisma: PrismaClient) => Promise<T>): Promise<T> {
    return this.#queue.run(async () => {
      try {
        return await operation((this.#connection ??= this.#connect()).prisma);
      } catch (error) {
        throw explainFailure(error, this.location.dataDir);
      }
    });
  }

  #connect(): { prisma: PrismaClient; unlock: () => void } {
    const { dataDir, migrationsDir } = this.location;
    mkdirSync(dataDir, { recursive: true });
    const unlock = lockFolder(join(dataDir, LOCK_FILE));
    try {
      const file = join(dataDir, DATABASE_FILE);
      migrate(file, migrationsDir);
      return {
        prisma: new PrismaClient({ adapter: new PrismaBetterSqlite3({ url: file }) }),
        unlock,
      };
    } catch (error) {
      unlock();
      throw error;
    }
  }
}

function readScenario(json: string): Pick<LabRecord, 'scenario' | 'isUnreadable'> {
  try {
    const scenario: Scenario = JSON.parse(json);
    if ([scenario.system, scenario.model, scenario.timeZone].every(Boolean)) return { scenario };
  } catch {
    // The lab is still listed, so that it can be deleted.
  }
  const unknown = {
    name: 'unknown',
    system: 'unity',
    model: 'unknown',
    seed: 0,
    sampling: 1,
    timeZone: 'UTC',
  };
  return { scenario: unknown as Scenario, isUnreadable: true };
}

function isList(json: string): boolean {
  try {
    return Array.isArray(JSON.parse(json));
  } catch {
    return false;
  }
}

function readCommand(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return refuse(invalid('lab_damaged', 'A command in its journal cannot be read.'));
  }
}

async function dropUnusedImages(prisma: Prisma.TransactionClient): Promise<void> {
  const unused = await prisma.image.findMany({
    where: { labs: { none: {} }, checkpoints: { none: {} } },
    select: { hash: true, isStart: true },
    orderBy: { createdAt: 'desc' },
  });
  const kept = unused.filter(({ isStart }) => isStart).slice(0, UNUSED_STARTS_KEPT);
  const hashes = unused.filter((image) => !kept.includes(image)).map(({ hash }) => hash);
  if (hashes.length > 0) await prisma.image.deleteMany({ where: { hash: { in: hashes } } });
}
