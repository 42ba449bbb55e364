import { ensureChromium } from './chromium.mjs';
import { ensureProgram } from './debian.mjs';
import { ensureBuilt, ensureInstalled } from './setup.mjs';
import { run, runTogether } from './shell.mjs';

await ensureInstalled(() => {
  ensureBuilt();
  return runTogether('prettier --check .', 'eslint --max-warnings 0 .', 'tsc');
});
ensureChromium();
ensureProgram('ssh', 'openssh-client');
ensureProgram('nginx', 'nginx-light');
run('vitest run --project shared --project isolated');
run('playwright test');
