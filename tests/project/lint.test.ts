import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import '@/scripts/layout.mjs';
import { root } from '@/scripts/shell.mjs';

const eslint = new ESLint({ cwd: root });

it.each([
  [
    'lib/service/x.ts',
    "export type { Pages } from '@/lib/server/pages';",
    'import/no-restricted-paths',
  ],
  [
    'lib/protocol/x.ts',
    "export type { Query } from '../client/api';",
    'import/no-restricted-paths',
  ],
  [
    'lib/service/labs/x.ts',
    "export type { Gate } from '../access/gate';",
    'import/no-restricted-paths',
  ],
  ['lib/vendors/vsp/x.ts', "export { unityVendor } from '../unity';", 'import/no-restricted-paths'],
  ['components/ui/x.ts', "export { log } from '@/lib/service/log';", 'import/no-restricted-paths'],
  ['engine/core/x.ts', 'export const x = Math.exp(1);', 'no-restricted-properties'],
  ['engine/core/x.ts', 'export const { cos } = Math;', 'no-restricted-properties'],
  ['engine/core/x.ts', 'export const x = 2 ** 0.5;', 'no-restricted-syntax'],
  ['engine/core/x.ts', 'export const x = 2 ** 32 + Math.sqrt(2);', undefined],
  ['lib/worker/x.ts', "export { once } from 'node:events';", 'no-restricted-imports'],
  ['lib/formats/x.ts', "export { gzip } from 'zlib';", 'no-restricted-imports'],
  ['lib/vendors/x.ts', "export const x = Buffer.from('');", 'no-restricted-globals'],
  [
    'components/ui/x.tsx',
    "import { useState } from 'react'; export const x = useState();",
    'react-hooks/rules-of-hooks',
  ],
  [
    'lib/server/x.ts',
    "export { log } from '@/lib/service/log'; export { once } from 'node:events';",
    undefined,
  ],
])('in %s, lint meets "%s" with %s', async (filePath, code, rule) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(rule ? [rule] : []);
});
