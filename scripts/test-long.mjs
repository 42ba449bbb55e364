import { ensureBuilt } from './parts.mjs';
import { ensureInstalled } from './setup.mjs';
import { run } from './shell.mjs';

await ensureInstalled(ensureBuilt);
run('vitest run --project shared --testTimeout 1800000 crashes fuzz lifecycle/random', {
  TIERLAB_KILLS: '100',
  PROPERTY_SCALE: '50',
});
run('node scripts/bench.mjs classroom neighbours stored rest pages');
