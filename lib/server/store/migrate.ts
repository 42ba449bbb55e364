import { createHash, randomUUID } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';

/** Prisma's own table, so that its tools recognise the history. */
const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
  "id" TEXT PRIMARY KEY NOT NULL,
  "checksum" TEXT NOT NULL,
  "finished_at" DATETIME,
  "migration_name" TEXT NOT NULL,
  "logs" TEXT,
  "rolled_back_at" DATETIME,
  "started_at" DATETIME NOT NULL DEFAULT current_timestamp,
  "applied_steps_count" INTEGER UNSIGNED NOT NULL DEFAULT 0
)`;

interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

/** Brings a database up to date. `prisma migrate` would need a binary that it downloads. */
export function migrate(databaseFile: string, migrationsDir: string): void {
  const database = new Database(databaseFile);
  try {
    database.pragma('journal_mode = WAL');
    // Rebuilding a table must not cascade; each migration checks the keys itself.
    database.pragma('foreign_keys = OFF');
    database.exec(CREATE_HISTORY);
    for (const migration of pending(database, readMigrations(migrationsDir))) {
      database.transaction(() => apply(database, migration))();
    }
  } finally {
    database.close();
  }
}

function readMigrations(folder: string): Migration[] {
  const names = readdirSync(folder).filter((name) => /^\d/.test(name));
  return names.sort().map((name) => {
    // Git may check the file out with either line ending.
    const sql = readFileSync(join(folder, name, 'migration.sql'), 'utf8').replaceAll('\r\n', '\n');
    return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
  });
}

function pending(database: Database.Database, migrations: Migration[]): Migration[] {
  const applied = database
    .prepare<[], Omit<Migration, 'sql'>>(
      'SELECT migration_name AS name, checksum FROM _prisma_migrations',
    )
    .all();
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) throw new Error(`it was written by a newer TierLab (migration ${name})`);
    if (known.checksum !== checksum)
      throw new Error(`migration ${name} has changed since it was applied`);
  }
  return migrations.filter(({ name }) => !applied.some((row) => row.name === name));
}

function apply(database: Database.Database, { name, sql, checksum }: Migration): void {
  const startedAt = new Date().toISOString();
  database.exec(sql);
  if ((database.pragma('foreign_key_check') as unknown[]).length > 0) {
    throw new Error(`migration ${name} would break a foreign key`);
  }
  database
    .prepare(
      `INSERT INTO _prisma_migrations
         (id, checksum, migration_name, started_at, finished_at, applied_steps_count)
       VALUES (?, ?, ?, ?, ?, 1)`,
    )
    .run(randomUUID(), checksum, name, startedAt, new Date().toISOString());
}
