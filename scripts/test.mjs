import { ensureChromium } from './chromium.mjs';
import { unpackProgram } from './debian.mjs';
import { ensureBuilt } from './parts.mjs';
import { ensureInstalled } from './setup.mjs';
import { run, runTogether } from './shell.mjs';
import { STATIC_CHECKS } from './static-checks.mjs';

await ensureInstalled(async () => {
  await ensureBuilt();
  await runTogether(...STATIC_CHECKS);
  ensureChromium();
  unpackProgram('ssh', 'openssh-client');
  unpackProgram('nginx', 'nginx');
});
run('vitest run --project shared --project isolated');
run('playwright test');
