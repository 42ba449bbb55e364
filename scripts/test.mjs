import { ensureChromium } from './chromium.mjs';
import { ensureBuilt, ensureInstalled } from './setup.mjs';
import { run } from './shell.mjs';

ensureInstalled();
ensureBuilt();
ensureChromium();
run('prettier --check .');
run('eslint --max-warnings 0 .');
run('tsc');
run('vitest run');
run('playwright test');
