import { readdirSync } from 'node:fs';
import nextVitals from 'eslint-config-next/core-web-vitals';
import nextTypeScript from 'eslint-config-next/typescript';

const systems = readdirSync(new URL('engine/systems', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);

const zone = (target, from, message) => ({ target, from, message });
const DOWN = 'Imports point down: app, components, lib, engine.';

const zones = [
  zone('./engine', ['./lib', './components', './app'], DOWN),
  zone('./lib', ['./components', './app'], DOWN),
  zone('./components', ['./app'], DOWN),
  zone(
    ['./app', './components', './lib/client'],
    ['./lib/store', './lib/generated', './lib/server'],
    'Code that Next compiles reaches the server only through the control API.',
  ),
  ...systems.flatMap((system) => [
    zone(
      ['core', 'cache', 'drives', 'workload', 'fast', ...systems.map((name) => `systems/${name}`)]
        .filter((folder) => folder !== `systems/${system}`)
        .map((folder) => `./engine/${folder}`),
      `./engine/systems/${system}`,
      'Only the registry imports a system.',
    ),
    zone(
      ['ui', 'lab', 'console', 'fast', ...systems]
        .filter((folder) => folder !== system)
        .map((folder) => `./components/${folder}`),
      [`./components/${system}`, `./engine/systems/${system}`],
      "Shared components, and other systems' screens, do not import a system.",
    ),
  ]),
];

const PURE = 'The engine is a pure function of scenario, seed and commands.';

const config = [
  {
    ignores: [
      '.next',
      'dist',
      'lib/generated',
      'test-results',
      'playwright-report',
      'next-env.d.ts',
    ],
  },
  ...nextVitals,
  ...nextTypeScript,
  {
    settings: { 'import/ignore': ['node_modules'], 'import/cache': { lifetime: 600 } },
    rules: {
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      'import/no-restricted-paths': ['error', { zones }],
      'import/no-duplicates': 'error',
    },
  },
  {
    files: ['{app,bench,components,engine,lib}/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // With `ignoreExternal`, without `disableScc`, or from every test, this search takes minutes.
      'import/no-cycle': ['error', { disableScc: true }],
    },
  },
  {
    files: ['engine/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...[
          'setTimeout',
          'setInterval',
          'setImmediate',
          'performance',
          'process',
          'fetch',
          'crypto',
        ].map((name) => ({ name, message: PURE })),
      ],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: PURE },
        { object: 'DateTime', property: 'now', message: PURE },
        { object: 'Math', property: 'random', message: PURE },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'NewExpression[callee.name="Date"][arguments.length=0]', message: PURE },
      ],
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(?!\\.|zod$|luxon$)', message: PURE }] },
      ],
    },
  },
  {
    // Playwright's fixtures call a function named `use`, which is no React hook.
    files: ['e2e/**', 'lib/testing/**'],
    rules: { 'react-hooks/rules-of-hooks': 'off' },
  },
];

export default config;
