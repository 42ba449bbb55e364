import { ensureChromium } from './chromium.mjs';
import { ensureBuilt } from './parts.mjs';
import { ensureInstalled } from './setup.mjs';
import { run } from './shell.mjs';

await ensureInstalled(ensureBuilt);
ensureChromium();
process.env.TIERLAB_EVERY_SCREEN = '1';
run('playwright test e2e/accessibility.spec.ts');
