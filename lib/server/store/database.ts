import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import { PrismaClient } from '@/lib/generated/prisma/client';
import { SerialQueue } from '@/lib/service/serial-queue';
import { DATABASE_FILE, LOCK_FILE } from './backup';
import { explainFailure } from './failures';
import { lockFolder } from './folder-lock';
import { migrate } from './migrate';

export interface StoreLocation {
  dataDir: string;
  migrationsDir: string;
}

type Operation<Result> = (prisma: PrismaClient) => Promise<Result>;

/** The one connection to a data folder's database. It opens at its first use. */
export class Database {
  // The driver has one connection, so a write issued during another caller's transaction would
  // join it, and vanish if that rolled back.
  readonly #queue = new SerialQueue();
  readonly #bulkQueue = new SerialQueue();
  #connection: { prisma: PrismaClient; unlock: () => void } | null = null;

  constructor(private readonly location: StoreLocation) {}

  use<Result>(operation: Operation<Result>): Promise<Result> {
    return this.#queue.run(async () => {
      try {
        return await operation((this.#connection ??= this.#connect()).prisma);
      } catch (error) {
        throw explainFailure(error, this.location.dataDir);
      }
    });
  }

  /** For megabytes. However many of these wait, an ordinary operation waits for only one. */
  useForBulk<Result>(operation: Operation<Result>): Promise<Result> {
    return this.#bulkQueue.run(async () => {
      // The driver is synchronous, so without this the thread would not read its messages.
      await setImmediate();
      return this.use(operation);
    });
  }

  close(): Promise<void> {
    return this.#queue.run(async () => {
      await this.#connection?.prisma.$disconnect();
      this.#connection?.unlock();
      this.#connection = null;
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
