import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './shell.mjs';

// Which folder may import which. ESLint enforces it, and docs/architecture.md draws it.

export const SYSTEMS = readdirSync(join(root, 'engine/systems'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);

/** These use nothing of Node or of a page. */
export const RUNS_ANYWHERE = ['service', 'worker', 'vendors', 'formats', 'client', 'protocol'].map(
  (name) => `lib/${name}`,
);

const under = (parent, ...rows) =>
  rows.map((row) => [row].flat().map((name) => `${parent}/${name}`));

/** Each is in rows, from the top. A folder imports only from the rows below its own. */
const STACKS = [
  [
    ['lib/cli', 'lib/testing'],
    ['lib/server'],
    ...RUNS_ANYWHERE.map((folder) => [folder]),
    ['engine'],
  ],
  under('lib/server', ['ssh', 'threads'], ['monitoring', 'store']),
  under('lib/service', 'api', 'vendor-ports', 'access', ['analysis', 'classes'], 'labs'),
  under('lib/vendors', SYSTEMS, 'command-line'),
  under('engine/systems', SYSTEMS),
  under(
    'engine',
    'scenario',
    'systems',
    'fast',
    'simulation',
    'workload',
    ['cache', 'drives'],
    'timing',
    'core',
  ),
  under('components', SYSTEMS, 'fast', 'console', 'classes', 'lab', 'ui', 'browser'),
];

function zone(target, from, message) {
  const paths = (folders) => folders.map((folder) => `./${folder}`);
  return { target: paths(target), from: paths(from), message };
}

function zonesOf(rows) {
  return rows.flatMap((row, index) =>
    row.flatMap((folder) => {
      const banned = rows
        .slice(0, index + 1)
        .flat()
        .filter((other) => other !== folder);
      const message = `${folder} imports only from the folders below it. See docs/architecture.md.`;
      return banned.length > 0 ? [zone([folder], banned, message)] : [];
    }),
  );
}

export const IMPORT_ZONES = [
  ...STACKS.flatMap(zonesOf),
  zone(['lib', 'engine'], ['app', 'components'], 'Only pages import pages.'),
  zone(['components'], ['app'], 'A route imports its screen, and never the reverse.'),
  zone(
    ['app', 'components'],
    ['cli', 'testing', 'server', 'service', 'worker', 'vendors', 'formats', 'generated'].map(
      (name) => `lib/${name}`,
    ),
    'Pages reach a lab only through the control API.',
  ),
  zone([...RUNS_ANYWHERE, 'engine'], ['lib/generated'], 'Only the server knows of Prisma.'),
  ...SYSTEMS.map((system) =>
    zone(
      [
        ...['browser', 'ui', 'lab', 'console', 'fast'].map((name) => `components/${name}`),
        ...SYSTEMS.filter((other) => other !== system).flatMap((other) => [
          `components/${other}`,
          `lib/vendors/${other}`,
        ]),
      ],
      [`engine/systems/${system}`],
      'Shared screens, and other systems, do not import a system.',
    ),
  ),
];
