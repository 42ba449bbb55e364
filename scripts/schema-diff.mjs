import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as schemaEngine from '@prisma/schema-engine-wasm/schema_engine_bg';
import { root } from './shell.mjs';

export const migrationsDir = join(root, 'prisma/migrations');

// Once only: the bindings keep views of the first instance's memory.
loadEngine();

/**
 * The SQL that takes the migrations to the schema, or null if they agree.
 *
 * `prisma migrate` needs a native engine that it downloads, so this drives the WebAssembly build of
 * the same engine. Its API is internal to Prisma: upgrade the two together.
 */
export async function pendingMigrationSql(
  schema = readFileSync(join(root, 'prisma/schema.prisma'), 'utf8'),
) {
  const engine = await schemaEngine.SchemaEngine.new(
    { datamodels: [['schema.prisma', schema]] },
    () => {},
    bindMigrationAwareSqlAdapterFactory(scratchDatabase()),
  );
  const { exitCode, stdout } = await engine.diff({
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
    from: {
      tag: 'migrations',
      baseDir: migrationsDir,
      shadowDbInitScript: '',
      migrationDirectories: migrationNames().map(describeMigration),
      lockfile: { path: 'migration_lock.toml', content: 'provider = "sqlite"' },
    },
    to: { tag: 'schemaDatamodel', files: [{ path: 'schema.prisma', content: schema }] },
  });
  return exitCode === 0 ? null : stdout;
}

export function migrationNames() {
  return readdirSync(migrationsDir)
    .filter((name) => /^\d/.test(name))
    .sort();
}

function describeMigration(path) {
  const value = readFileSync(join(migrationsDir, path, 'migration.sql'), 'utf8');
  return { path, migrationFile: { path: 'migration.sql', content: { tag: 'ok', value } } };
}

function loadEngine() {
  const file = join(root, 'node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm');
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file)), {
    './schema_engine_bg.js': schemaEngine,
  });
  schemaEngine.__wbg_set_wasm(exports);
  exports.__wbindgen_start();
}

function scratchDatabase() {
  const factory = new PrismaBetterSqlite3({ url: ':memory:' });
  const connect = factory.connectToShadowDb.bind(factory);
  // The engine sends whole scripts to executeRaw, which takes only one statement.
  factory.connectToShadowDb = async () => {
    const database = await connect();
    database.executeRaw = ({ sql }) => database.executeScript(sql).then(() => 0);
    return database;
  };
  return factory;
}
