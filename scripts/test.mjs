import { ensureChromium } from './chromium.mjs';
import { ensureProgram } from './debian.mjs';
import { ensureBuilt, ensureInstalled } from './setup.mjs';
import { run, runTogether } from './shell.mjs';

// ESLint takes minutes on one core, so it goes on beside everything up to the browser tests.
let linting;
await ensureInstalled(async () => {
  ensureBuilt();
  linting = runTogether('eslint --max-warnings 0 .');
  await runTogether('prettier --check .', 'tsc');
  ensureChromium();
  ensureProgram('ssh', 'openssh-client');
  ensureProgram('nginx', 'nginx-light');
});
await Promise.all([linting, runTogether('vitest run --project shared --project isolated')]);
run('playwright test');
