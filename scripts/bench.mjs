import { ensureBuilt } from './parts.mjs';
import { ensureInstalled } from './setup.mjs';
import { run } from './shell.mjs';

await ensureInstalled(ensureBuilt);
run(
  'esbuild bench/main.ts --bundle --platform=node --format=esm --packages=external' +
    ' --minify-syntax --log-level=warning --outfile=dist/bench.js',
);
run(`node --expose-gc dist/bench.js ${process.argv.slice(2).join(' ')}`);
