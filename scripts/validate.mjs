import { ensureServerBuilt } from './parts.mjs';
import { ensureInstalled } from './setup.mjs';
import { run } from './shell.mjs';

await ensureInstalled(ensureServerBuilt);
run(
  'esbuild tests/timing/report/main.ts --bundle --platform=node --format=esm --packages=external' +
    ' --minify-syntax --log-level=warning --outfile=.cache/validate.js',
);
run(`node .cache/validate.js ${process.argv.slice(2).join(' ')}`);
