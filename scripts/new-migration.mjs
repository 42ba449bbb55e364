import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { migrationNames, migrationsDir, pendingMigrationSql } from './schema-diff.mjs';
import { fail } from './shell.mjs';

const [name] = process.argv.slice(2);
if (!/^[a-z][a-z0-9_]*$/.test(name ?? '')) fail('Usage: npm run migration -- snake_case_name');

const sql = await pendingMigrationSql();
if (sql === null) fail('The migrations already match prisma/schema.prisma.');

const number = String(migrationNames().length + 1).padStart(4, '0');
const folder = join(migrationsDir, `${number}_${name}`);
mkdirSync(folder);
writeFileSync(join(folder, 'migration.sql'), sql);
console.log(`Wrote ${join(folder, 'migration.sql')}`);
