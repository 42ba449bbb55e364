import { execFileSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureChromium, findChromium } from './chromium.mjs';
import { ensureBuilt } from './parts.mjs';
import { ensureInstalled } from './setup.mjs';
import { fail, root } from './shell.mjs';

// Installs TierLab into a new project, as a user would, and runs the manual's own examples there.
// Usage: npm run test:package [-- pack | git]. The git route installs the last commit.

const { devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const TOOLS = ['@playwright/test', 'typescript', '@types/node'].map(
  (name) => `${name}@${devDependencies[name]}`,
);

const ROUTES = {
  pack: {
    moduleType: 'module',
    source(scratch) {
      exec(root, 'npm', 'pack', '--pack-destination', scratch);
      return join(
        scratch,
        readdirSync(scratch).find((name) => name.endsWith('.tgz')),
      );
    },
  },
  git: {
    moduleType: 'commonjs',
    source: () => `git+${pathToFileURL(root).href.replace(/\/$/, '')}`,
  },
};

const GIVEN_A_LAB = `import type { LabClient } from 'tierlab/client';\ndeclare const lab: LabClient;\n`;

const CHECKS = `
import { existsSync, readFileSync } from 'node:fs';
import { ApiError, TierLab } from 'tierlab/client';
import { expect, startServer, test } from 'tierlab/playwright';

test('the client is typed, and refusals keep their class', async ({ tierlab, lab }) => {
  const own = await new TierLab(tierlab.origin).lab(lab.id);
  const [pool] = await own.view('pools');
  expect(pool.freeBytes satisfies number).toBeGreaterThan(0);
  await own.dryRun({ type: 'fastCache.delete' });
  const { id } = await own.command({ type: 'lun.create', name: 'b', pool: pool.id, sizeGB: 1 });
  expect(id satisfies string | undefined).toMatch(/^sv_/);
  // @ts-expect-error A LUN needs a size.
  await expect(lab.command({ type: 'lun.create', name: 'a', pool: pool.id })).rejects.toThrow(ApiError);
  expect(existsSync('node_modules/tierlab/dist/scenario.schema.json')).toBe(true);
});

test('public files are served, and the server starts with no compiler', async ({ request }) => {
  test.skip(process.platform !== 'linux', 'needs /proc');
  const server = await startServer();
  try {
    for (const path of ['/icon.svg', '/labs']) await expect(await request.get(server.url + path)).toBeOK();
    const libraries = readFileSync(\`/proc/\${server.pid}/maps\`, 'utf8');
    expect([libraries.includes('better_sqlite3'), libraries.includes('next-swc')]).toEqual([true, false]);
  } finally {
    await server.stop();
  }
});
`;

function exec(cwd, program, ...args) {
  console.log(`\n> ${program} ${args.join(' ')}`);
  execFileSync(program, args, { cwd, stdio: 'inherit', shell: process.platform === 'win32' });
}

/** Every TypeScript example in the manual, as a file. One that is a test is run as well as compiled. */
function examples() {
  const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];
  const blocks = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) => [
      ...readFileSync(join(root, page), 'utf8').matchAll(/```ts\r?\n(.*?)```/gs),
    ]);
  const files = blocks.map(([, code], index) => {
    if (code.includes('tierlab/playwright')) return [`manual-${index}.spec.ts`, code];
    return [`manual-${index}.mts`, code.startsWith('import') ? code : GIVEN_A_LAB + code];
  });
  if (!files.some(([name]) => name.endsWith('.spec.ts')))
    fail('The manual has no example of a test.');
  return Object.fromEntries(files);
}

function listing(folder) {
  return readdirSync(folder, { recursive: true })
    .map((name) => `${name} ${statSync(join(folder, name)).mtimeMs}`)
    .join('\n');
}

function check(name, { moduleType, source }) {
  const scratch = mkdtempSync(join(tmpdir(), `tierlab-${name}-`));
  const project = join(scratch, 'project');
  mkdirSync(project);
  const launchOptions = { executablePath: findChromium() };
  const files = {
    'package.json': JSON.stringify({ name: 'project', private: true, type: moduleType }),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { strict: true, noEmit: true, module: 'nodenext', types: ['node'] },
    }),
    'playwright.config.ts': `export default ${JSON.stringify({ timeout: 90_000, workers: 1, use: { launchOptions } })};`,
    ...examples(),
    'checks.spec.ts': CHECKS,
  };
  for (const [file, text] of Object.entries(files)) writeFileSync(join(project, file), text);

  exec(project, 'npm', 'install', '--no-audit', '--no-fund', source(scratch), ...TOOLS);
  const installed = join(project, 'node_modules/tierlab');
  const before = listing(installed);
  exec(project, 'npx', 'tierlab', 'simulate', 'unity-demo', '--for', '1h');
  exec(project, 'npx', 'uemcli', '-help');
  exec(project, 'npx', 'naviseccli', '-help');
  exec(project, 'npx', 'tsc');
  exec(project, 'npx', 'playwright', 'test');
  if (listing(installed) !== before) fail(`The server wrote inside ${installed}.`);
  rmSync(scratch, { recursive: true });
  console.log(`\nThe ${name} route works.`);
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ROUTES);
if (!chosen.every((name) => Object.hasOwn(ROUTES, name)))
  fail('Usage: npm run test:package [-- pack | git]');
await ensureInstalled(ensureBuilt);
ensureChromium();
for (const name of chosen) check(name, ROUTES[name]);
