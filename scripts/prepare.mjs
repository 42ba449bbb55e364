import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ensureBuilt } from './setup.mjs';
import { root } from './shell.mjs';

// npm runs this after an install in the checkout, before a pack, and to install from a git URL.
// An install without the development packages has nothing to build with.
if (existsSync(join(root, 'node_modules/esbuild'))) ensureBuilt();
