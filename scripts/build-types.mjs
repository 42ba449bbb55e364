import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { root, run } from './shell.mjs';

const typesDir = join(root, 'dist/types');

/** A user's compiler knows nothing of the `@/` alias, and may insist on whole file names. */
function portable(specifier, file) {
  const isAlias = specifier.startsWith('@/');
  const target = isAlias ? join(typesDir, specifier.slice(2)) : resolve(dirname(file), specifier);
  const whole = existsSync(`${target}.d.ts`) ? `${target}.js` : join(target, 'index.js');
  const path = relative(dirname(file), whole).replaceAll(sep, '/');
  return path.startsWith('.') ? path : `./${path}`;
}

/** Declarations for `tierlab/client` and `tierlab/playwright`. */
export function buildTypes() {
  run('tsc -p tsconfig.types.json');
  const names = readdirSync(typesDir, { recursive: true }).filter((name) => name.endsWith('.d.ts'));
  for (const file of names.map((name) => join(typesDir, name))) {
    const text = readFileSync(file, 'utf8').replace(
      /(from |import\()(['"])((?:@\/|\.)[^'"]*)\2/g,
      (_, lead, quote, specifier) => `${lead}${quote}${portable(specifier, file)}${quote}`,
    );
    writeFileSync(file, text);
  }
}
