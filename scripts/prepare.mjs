import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { buildTypes } from './build-types.mjs';
import { ensureBuilt } from './parts.mjs';
import { root } from './shell.mjs';

// npm runs this after an install in the checkout, before a pack, and to install from a git URL.
// For the last it runs no prepack script, so packing has to be recognised here.
const { npm_command: command, INIT_CWD: startedIn = root } = process.env;
const isOwnInstall =
  ['ci', 'install'].includes(command) && !relative(root, startedIn).startsWith('..');

// An install without the development packages has nothing to build with.
if (existsSync(join(root, 'node_modules/esbuild'))) {
  await ensureBuilt();
  if (!isOwnInstall) buildTypes();
}
