import { builtinModules } from 'node:module';
import nextVitals from 'eslint-config-next/core-web-vitals';
import nextTypeScript from 'eslint-config-next/typescript';
import { IMPORT_ZONES, RUNS_ANYWHERE } from './scripts/layout.mjs';

const ANYWHERE = 'This folder runs anywhere. Have it handed what it needs of Node or of a page.';
const NODE_PACKAGES = [
  '@hono/node-server',
  '@prisma',
  'better-sqlite3',
  'csv-stringify/sync',
  'next',
  'pino',
  'prom-client',
  'react',
  'ssh2',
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
      'import/no-restricted-paths': ['error', { zones: IMPORT_ZONES }],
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
    files: RUNS_ANYWHERE.map((folder) => `${folder}/**`),
    rules: {
      'no-restricted-globals': [
        'error',
        ...['Buffer', 'process', 'setImmediate', 'global', 'require', 'window', 'document'].map(
          (name) => ({ name, message: ANYWHERE }),
        ),
      ],
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: `^(node:|(${[...builtinModules, ...NODE_PACKAGES].join('|')})(/|$))`,
              message: ANYWHERE,
            },
          ],
        },
      ],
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
