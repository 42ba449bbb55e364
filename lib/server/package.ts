import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : findRoot(dirname(folder));
}

/** Found from this file, whether it runs from source or from a bundle, and never from the cwd. */
export const packageRoot = findRoot(dirname(fileURLToPath(import.meta.url)));

export const scenariosDir = join(packageRoot, 'scenarios');
export const exercisesDir = join(packageRoot, 'exercises');
export const migrationsDir = join(packageRoot, 'prisma/migrations');

export const version: string = JSON.parse(
  readFileSync(join(packageRoot, 'package.json'), 'utf8'),
).version;
