import { readFileSync, readdirSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { root } from './shell.mjs';

const FOLDERS = ['app', 'bench', 'components', 'e2e', 'engine', 'lib', 'scripts', 'tests'];
const SOURCE = /\.(tsx?|mjs)$/;
/** Prettier has been over every file, so an import has one of few shapes. */
const IMPORT = /^(?:import|export) (type )?(?:[^;']*? from )?'([^']+)';$|\bimport\('([^']+)'\)/gm;

/** For each source file, the files of the project that it imports. */
export function projectImports() {
  const files = new Set(
    FOLDERS.flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map(
        (name) => `${folder}/${name.replaceAll(sep, '/')}`,
      ),
    ).filter((file) => SOURCE.test(file) && !file.startsWith('lib/generated/')),
  );
  const resolve = (from, specifier) => {
    if (!/^(@\/|\.)/.test(specifier)) return undefined;
    const path = specifier.startsWith('@/')
      ? specifier.slice(2)
      : posix.join(from, '..', specifier);
    return ['', '.ts', '.tsx', '/index.ts']
      .map((end) => path + end)
      .find((file) => files.has(file));
  };
  const importsOf = (from) =>
    [...readFileSync(join(root, from), 'utf8').matchAll(IMPORT)].flatMap(
      ([, type, named, lazy]) => {
        const file = resolve(from, named ?? lazy);
        return file ? [{ file, isTypeOnly: Boolean(type) }] : [];
      },
    );
  return new Map([...files].map((file) => [file, importsOf(file)]));
}
