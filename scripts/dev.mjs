import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { bundleOptions } from './bundle.mjs';
import { ensurePrismaClient } from './parts.mjs';
import { ensureInstalled } from './setup.mjs';
import { cacheDir, root, toolEnv } from './shell.mjs';

// Next's development server draws the pages, and TierLab's own passes their requests on to it.
// They are two processes, so that a restart of TierLab does not cost Next what it has compiled.

const outdir = join(cacheDir, 'dev');

async function freePort() {
  const holder = createServer().listen(0, '127.0.0.1');
  await once(holder, 'listening');
  const { port } = holder.address();
  await once(holder.close(), 'close');
  return port;
}

function startNode(args, env) {
  const child = spawn(process.execPath, args, {
    cwd: root,
    env: toolEnv(env),
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  return { child, ended: once(child, 'exit') };
}

await ensureInstalled(ensurePrismaClient);
const pagesPort = String(await freePort());
const pages = spawn(
  process.execPath,
  ['node_modules/next/dist/bin/next', 'dev', '--hostname', '127.0.0.1', '--port', pagesPort],
  // Its usual output would name an address at which only the pages answer.
  { cwd: root, env: toolEnv(), stdio: ['ignore', 'ignore', 'inherit'] },
);

let server = null;

/** Closing its channel makes it save every lab and exit, which no signal does on Windows. */
async function stopServer() {
  if (server?.child.connected) server.child.disconnect();
  await server?.ended;
}

async function restartServer({ errors }) {
  if (errors.length > 0) return console.error('The last good build goes on running.');
  if (server) console.log('\nThe server has changed, and is restarting.');
  await stopServer();
  const flags = ['--pages-from', `http://127.0.0.1:${pagesPort}`, '--end-with-parent'];
  server = startNode(
    ['--enable-source-maps', join(outdir, 'cli.js'), 'serve', ...flags, ...process.argv.slice(2)],
    // Work in progress must not migrate the labs that `npm start` keeps.
    { TIERLAB_DATA_DIR: process.env.TIERLAB_DATA_DIR ?? join(cacheDir, 'dev-data') },
  );
}

rmSync(outdir, { recursive: true, force: true });
const bundler = await (
  await import('esbuild')
).context({
  ...bundleOptions(outdir),
  sourcemap: true,
  plugins: [{ name: 'restart', setup: (build) => build.onEnd(restartServer) }],
});
await bundler.watch();

async function finish(code) {
  pages.removeAllListeners('exit').kill();
  await bundler.dispose();
  await stopServer();
  process.exit(code);
}

pages.once('exit', (code) => finish(code ?? 1));
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => finish(0));
