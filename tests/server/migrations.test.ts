import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { migrationsDir, packageRoot } from '@/lib/server/package';
import { migrate } from '@/lib/server/store/migrate';
import { migrationNames, pendingMigrationSql } from '@/scripts/schema-diff.mjs';
import { temporaryFolder } from './support/folders';

const EXTRA = '9999_extra';
const EXTRA_SQL = 'CREATE TABLE Extra (id TEXT);\n';

/** A database file, and a copy of the real migrations that a test can add to. */
function setUp() {
  const folder = temporaryFolder();
  const [file, copy] = [join(folder, 'test.db'), join(folder, 'migrations')];
  cpSync(migrationsDir, copy, { recursive: true });
  return {
    file,
    migrateWith(sql: string): void {
      mkdirSync(join(copy, EXTRA), { recursive: true });
      writeFileSync(join(copy, EXTRA, 'migration.sql'), sql);
      migrate(file, copy);
    },
    column(query: string): unknown[] {
      const database = new Database(file);
      const values = database.prepare(query).pluck().all();
      database.close();
      return values;
    },
  };
}

const APPLIED = 'SELECT migration_name FROM _prisma_migrations ORDER BY rowid';

describe('migrations', () => {
  it('are applied in order, each once, whatever the line endings', () => {
    const { file, migrateWith, column } = setUp();
    migrate(file, migrationsDir);
    migrateWith(EXTRA_SQL);
    migrateWith(EXTRA_SQL.replace('\n', '\r\n'));
    expect(column(APPLIED)).toEqual([...migrationNames(), EXTRA]);
  });

  it('refuse a database from a newer version', () => {
    const { file, migrateWith } = setUp();
    migrateWith(EXTRA_SQL);
    expect(() => migrate(file, migrationsDir)).toThrow(`newer TierLab (migration ${EXTRA})`);
  });

  it('refuse one that has changed since it was applied', () => {
    const { migrateWith } = setUp();
    migrateWith(EXTRA_SQL);
    expect(() => migrateWith('CREATE TABLE Other (id TEXT);')).toThrow(`${EXTRA} has changed`);
  });

  it.each([
    ['NOT SQL;', 'syntax error'],
    [`INSERT INTO JournalEntry (labId, atMs, command) VALUES ('nobody', 0, '{}');`, 'foreign key'],
  ])('leave nothing of one that fails at %s', (sql, cause) => {
    const { migrateWith, column } = setUp();
    expect(() => migrateWith(EXTRA_SQL + sql)).toThrow(cause);
    expect(column(APPLIED)).toEqual(migrationNames());
    expect(column('SELECT name FROM sqlite_master')).not.toContain('Extra');
  });

  it('agree with the Prisma schema, by a check that sees drift', async () => {
    expect(await pendingMigrationSql()).toBeNull();
    const schema = readFileSync(join(packageRoot, 'prisma/schema.prisma'), 'utf8');
    const drifted = `${schema}\nmodel Extra {\n  id String @id\n}\n`;
    expect(await pendingMigrationSql(drifted)).toContain('CREATE TABLE "Extra"');
  });
});
