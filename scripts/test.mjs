import { ensureChromium } from './chromium.mjs';
import { ensureBuilt, ensureInstalled } from './setup.mjs';
import { run, runTogether } from './shell.mjs';

ensureInstalled();
ensureBuilt();
ensureChromium();
await runTogether('prettier --check .', 'eslint --max-warnings 0 .', 'tsc');
run('vitest run');
run('playwright test');
