import { ensureChromium } from './chromium.mjs';
import { ensureProgram } from './debian.mjs';
import { ensureBuilt, ensureInstalled } from './setup.mjs';
import { run, runTogether } from './shell.mjs';

ensureInstalled();
ensureBuilt();
ensureChromium();
ensureProgram('ssh', 'openssh-client');
await runTogether('prettier --check .', 'eslint --max-warnings 0 .', 'tsc');
run('vitest run --project shared --project isolated');
run('playwright test');
