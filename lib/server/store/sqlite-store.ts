import { invalid, refuse } from '@/engine/core/refusal';
import type { Scenario } from '@/engine/scenario';
import type { PrismaClient } from '@/lib/generated/prisma/client';
import type { ClassRecord, LearnerRecord } from '@/lib/service/class-records';
import type {
  CheckpointRecord,
  LabPorts,
  LabRecord,
  Store,
  StoredClasses,
} from '@/lib/service/store';
import type { JournalEntry, Recovery, StoredClock, StoredImage } from '@/lib/worker/saved-lab';
import { Database, type StoreLocation } from './database';
import { Images } from './images';

/** Labs and classes in SQLite. */
export class SqliteStore implements Store {
  readonly #database: Database;
  readonly #images: Images;

  constructor(location: StoreLocation) {
    this.#database = new Database(location);
    this.#images = new Images(this.#database);
  }

  ping(): void {}

  listLabs(): Promise<LabRecord[]> {
    return this.#database.use(async (prisma) => {
      await this.#images.dropStrayParts(prisma);
      const rows = await prisma.lab.findMany({ orderBy: { createdAt: 'asc' } });
      // Most labs come from a few scenarios. Shared, each is parsed once and crosses threads once.
      const written = new Set(rows.map(({ scenario }) => scenario));
      const scenarios = new Map([...written].map((json) => [json, readScenario(json)]));
      const journalled = new Set(await journalledLabs(prisma));
      return rows.map(({ imageHash, ...row }) => ({
        ...row,
        ...scenarios.get(row.scenario)!,
        ...(!journalled.has(row.id) && { wholeImageHash: imageHash }),
      }));
    });
  }

  async createLab(lab: LabRecord, image: StoredImage): Promise<void> {
    const data = { ...lab, scenario: JSON.stringify(lab.scenario), imageHash: image.hash };
    await this.#images.change(image, (prisma) => prisma.lab.create({ data, select: { id: true } }));
  }

  async deleteLab(id: string): Promise<void> {
    await this.#images.change(null, (prisma) => prisma.lab.deleteMany({ where: { id } }));
  }

  async recoverLab(id: string): Promise<Recovery> {
    const { nowMs, speed, imageHash, journal } = await this.#database.use((prisma) =>
      prisma.lab.findUniqueOrThrow({
        where: { id },
        include: { journal: { orderBy: { id: 'asc' } } },
      }),
    );
    const entries = journal.map(({ atMs, command }) => ({ atMs, command: readCommand(command) }));
    return { nowMs, speed, bytes: (await this.#images.read(imageHash)).bytes, journal: entries };
  }

  async appendCommand(labId: string, ...entries: JournalEntry[]): Promise<void> {
    const data = entries.map(({ atMs, command }) => ({
      labId,
      atMs,
      command: JSON.stringify(command),
    }));
    await this.#database.use((prisma) => prisma.journalEntry.createMany({ data }));
  }

  journalledLabs(): Promise<string[]> {
    return this.#database.use(journalledLabs);
  }

  async notePorts(id: string, ports: LabPorts): Promise<void> {
    await this.#database.use((prisma) => prisma.lab.updateMany({ where: { id }, data: ports }));
  }

  async noteClock(id: string, { nowMs, speed }: StoredClock): Promise<void> {
    await this.#database.use((prisma) =>
      prisma.lab.updateMany({ where: { id }, data: { nowMs, speed } }),
    );
  }

  async saveImage(id: string, image: StoredImage, { nowMs, speed }: StoredClock): Promise<void> {
    await this.#images.change(image, async (prisma) => {
      await prisma.journalEntry.deleteMany({ where: { labId: id } });
      await prisma.lab.updateMany({ where: { id }, data: { nowMs, speed, imageHash: image.hash } });
    });
  }

  listCheckpoints(labId: string): Promise<CheckpointRecord[]> {
    const select = { name: true, atMs: true, createdAt: true };
    return this.#database.use((prisma) =>
      prisma.checkpoint.findMany({ where: { labId }, select, orderBy: { createdAt: 'asc' } }),
    );
  }

  async createCheckpoint(
    labId: string,
    checkpoint: CheckpointRecord,
    image: StoredImage,
  ): Promise<void> {
    const data = { ...checkpoint, labId, imageHash: image.hash };
    await this.#images.change(image, (prisma) =>
      prisma.checkpoint.create({ data, select: { name: true } }),
    );
  }

  async checkpointImage(labId: string, name: string): Promise<StoredImage | null> {
    const checkpoint = await this.#database.use((prisma) =>
      prisma.checkpoint.findUnique({ where: { labId_name: { labId, name } } }),
    );
    return checkpoint && this.#images.read(checkpoint.imageHash);
  }

  async deleteCheckpoint(labId: string, name: string): Promise<boolean> {
    const { count } = await this.#images.change(null, (prisma) =>
      prisma.checkpoint.deleteMany({ where: { labId, name } }),
    );
    return count > 0;
  }

  storedBytes(labIds: string[]): Promise<number> {
    return this.#database.use(async (prisma) => {
      const ids = JSON.stringify(labIds);
      const [{ bytes }] = await prisma.$queryRaw<[{ bytes: number }]>`
        SELECT total(length(bytes) + (SELECT total(length(part.bytes)) FROM ImagePart part WHERE imageHash = hash)) AS bytes
        FROM Image WHERE NOT isStart AND hash IN (
          SELECT imageHash FROM Lab WHERE id IN (SELECT value FROM json_each(${ids}))
          UNION SELECT imageHash FROM Checkpoint WHERE labId IN (SELECT value FROM json_each(${ids})))`;
      return Number(bytes);
    });
  }

  listClasses(): Promise<StoredClasses> {
    return this.#database.use(async (prisma) => {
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
    await this.#database.use((prisma) =>
      prisma.classroom.upsert({ where: { id: row.id }, create: row, update: row }),
    );
  }

  async deleteClass(id: string): Promise<void> {
    await this.#database.use((prisma) => prisma.classroom.deleteMany({ where: { id } }));
  }

  async saveLearner(record: LearnerRecord): Promise<void> {
    const row = { ...record, seats: JSON.stringify(record.seats) };
    await this.#database.use((prisma) =>
      prisma.learner.upsert({ where: { id: row.id }, create: row, update: row }),
    );
  }

  async deleteLearner(id: string): Promise<void> {
    await this.#database.use((prisma) => prisma.learner.deleteMany({ where: { id } }));
  }

  close(): Promise<void> {
    return this.#database.close();
  }
}

async function journalledLabs(prisma: PrismaClient): Promise<string[]> {
  return (await prisma.journalEntry.groupBy({ by: ['labId'] })).map(({ labId }) => labId);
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
