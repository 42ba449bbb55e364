import { ensureChromium } from './chromium.mjs';
import { installPackages, onPath, unpackProgram } from './debian.mjs';
import { unmetNeeds } from './needs.mjs';
import { ensureBuilt } from './parts.mjs';
import { ensureInstalled } from './setup.mjs';
import { fail, run, runTogether } from './shell.mjs';
import { STATIC_CHECKS } from './static-checks.mjs';

await ensureInstalled(async () => {
  await ensureBuilt();
  await runTogether(...STATIC_CHECKS);
  ensureChromium();
  if (!onPath('ssh') || !onPath('curl'))
    installPackages('--no-install-recommends openssh-client curl');
  unpackProgram('nginx', 'nginx');
});
const unmet = unmetNeeds()
  .map((need) => `\n  ${need}`)
  .join('');
if (unmet && process.env.CI && process.platform === 'linux')
  fail(`CI may skip no tests, and lacks:${unmet}`);
run('vitest run --project shared --project isolated');
run('playwright test');
if (unmet) console.log(`\nTests were skipped, for want of:${unmet}`);
