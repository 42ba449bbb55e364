import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import type { Scenario } from '@/engine/scenario';
import { PrismaClient } from '@/lib/generated/prisma/client';
import { SerialQueue } from '@/lib/threads/serial-queue';
import { lockFolder } from './folder-lock';
import { migrate } from './migrate';

export interface StoreLocation {
  dataDir: string;
  migrationsDir: string;
}

export interface StoredClock {
  nowMs: number;
  speed: number;
}

export interface LabRecord extends StoredClock {
  id: string;
  name: string;
  scenario: Scenario;
  createdAt: Date;
}

export interface JournalEntry {
  atMs: number;
  command: unknown;
}

/** All that is needed to rebuild a lab: its saved state, the commands since, and its clock. */
export interface Recovery extends StoredClock {
  bytes: Uint8Array;
  journal: JournalEntry[];
}

type Bytes = Uint8Array<ArrayBuffer>;

/** The one owner of the database. */
export class Store {
  // The driver has one connection, so a write issued during another caller's transaction would
  // join it, and vanish if that rolled back.
  readonly #queue = new SerialQueue();
  #connection: { prisma: PrismaClient; unlock: () => void } | null = null;

  constructor(private readonly location: StoreLocation) {}

  listLabs(): Promise<LabRecord[]> {
    return this.#use(async (prisma) => {
      const rows = await prisma.lab.findMany({ orderBy: { createdAt: 'asc' } });
      return rows.map((row) => ({ ...row, scenario: JSON.parse(row.scenario) }));
    });
  }

  async createLab(lab: LabRecord, bytes: Uint8Array): Promise<void> {
    const data = {
      ...lab,
      scenario: JSON.stringify(lab.scenario),
      state: { create: { bytes: bytes as Bytes } },
    };
    await this.#use((prisma) => prisma.lab.create({ data, select: { id: true } }));
  }

  async deleteLab(id: string): Promise<void> {
    await this.#use((prisma) => prisma.lab.delete({ where: { id }, select: { id: true } }));
  }

  recoverLab(id: string): Promise<Recovery> {
    return this.#use(async (prisma) => {
      const { nowMs, speed, state, journal } = await prisma.lab.findUniqueOrThrow({
        where: { id },
        include: { state: true, journal: { orderBy: { id: 'asc' } } },
      });
      const entries = journal.map(({ atMs, command }) => ({ atMs, command: JSON.parse(command) }));
      return { nowMs, speed, bytes: state!.bytes, journal: entries };
    });
  }

  async appendCommand(labId: string, { atMs, command }: JournalEntry): Promise<void> {
    const data = { labId, atMs, command: JSON.stringify(command) };
    await this.#use((prisma) => prisma.journalEntry.create({ data, select: { id: true } }));
  }

  async noteClock(id: string, { nowMs, speed }: StoredClock): Promise<void> {
    await this.#use((prisma) => prisma.lab.updateMany({ where: { id }, data: { nowMs, speed } }));
  }

  /** The state must include every command journalled so far. */
  async saveState(id: string, bytes: Uint8Array, { nowMs, speed }: StoredClock): Promise<void> {
    await this.#use((prisma) =>
      prisma.$transaction([
        prisma.savedState.updateMany({ where: { labId: id }, data: { bytes: bytes as Bytes } }),
        prisma.journalEntry.deleteMany({ where: { labId: id } }),
        prisma.lab.updateMany({ where: { id }, data: { nowMs, speed } }),
      ]),
    );
  }

  close(): Promise<void> {
    return this.#queue.run(async () => {
      await this.#connection?.prisma.$disconnect();
      this.#connection?.unlock();
      this.#connection = null;
    });
  }

  #use<T>(operation: (prisma: PrismaClient) => Promise<T>): Promise<T> {
    return this.#queue.run(() => operation((this.#connection ??= this.#connect()).prisma));
  }

  #connect(): { prisma: PrismaClient; unlock: () => void } {
    const { dataDir, migrationsDir } = this.location;
    mkdirSync(dataDir, { recursive: true });
    const unlock = lockFolder(join(dataDir, 'tierlab.lock'));
    try {
      const file = join(dataDir, 'tierlab.db');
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
