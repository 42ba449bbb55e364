import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, resolveConfig } from 'prettier';
import { describe, expect, it } from 'vitest';
import { onPath } from '@/scripts/debian.mjs';
import { ensureMade } from '@/scripts/parts.mjs';
import { root } from '@/scripts/shell.mjs';
import { testsTouchedBy } from '@/scripts/touched.mjs';
import { temporaryFolder } from '@/tests/server/support/folders';

it('a part of the build is made again when its inputs change, or its last making failed', async () => {
  const folder = temporaryFolder();
  const made: string[] = [];
  async function makeFrom(text: string, fails = false) {
    writeFileSync(join(folder, 'input'), text);
    const make = () => (fails ? Promise.reject(new Error('Cut short')) : made.push(text));
    await ensureMade({ stamp: 'stamp', inputs: ['input'], make }, folder);
  }
  for (const text of ['a', 'a', 'b']) await makeFrom(text);
  await expect(makeFrom('c', true)).rejects.toThrow('Cut short');
  await makeFrom('b');
  expect(made).toEqual(['a', 'b', 'b']);
});

it.each([
  [
    'engine/systems/vsp/io-path.ts',
    'tests/engine/vsp/caching.test.ts',
    'tests/engine/ontap/caching.test.ts',
  ],
  [
    'lib/service/labs/upkeep.ts',
    'tests/lifecycle/cases.test.ts',
    'tests/engine/vsp/caching.test.ts',
  ],
  [
    'lib/vendors/vsp/system.ts',
    'tests/vendors/vsp/clients.test.ts',
    'tests/vendors/unity/jobs.test.ts',
  ],
  ['engine/core/jobs.ts', 'tests/vendors/unity/jobs.test.ts', 'tests/project/lint.test.ts'],
  ['lib/server/pages.ts', 'tests/server/sharing.test.ts', 'tests/lifecycle/cases.test.ts'],
  [
    'exercises/new.yaml',
    'tests/exercises/built-in.test.ts',
    'tests/engine/core/page-table.test.ts',
  ],
  ['components/ui/button.tsx', 'tests/project/layout.test.ts', 'tests/server/sharing.test.ts'],
])('a change to %s is checked by %s, and not by %s', (changed, touched, untouched) => {
  const tests = testsTouchedBy([changed]);
  expect([tests.includes(touched), tests.includes(untouched)]).toEqual([true, false]);
});

describe('on Windows', () => {
  it('a program is found by its extension', () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'ssh.exe'), '');
    expect(onPath('ssh', { PATH: folder, PATHEXT: '.COM;.EXE' })).toBe(join(folder, 'ssh.exe'));
  });

  it('a file with CRLF passes the formatter', async () => {
    const filepath = join(root, 'next.config.ts');
    const text = readFileSync(filepath, 'utf8').replace(/\r?\n/g, '\r\n');
    expect(await check(text, { ...(await resolveConfig(filepath)), filepath })).toBe(true);
  });

  it.runIf(existsSync(join(root, '.git')))(
    'a checkout gets LF, and released samples as they are',
    () => {
      const files = ['README.md', 'tests/formats/v1/tierlab.db'];
      const attributes = execFileSync('git', ['check-attr', 'text', 'eol', '--', ...files], {
        cwd: root,
        encoding: 'utf8',
      });
      expect(attributes).toMatch(/README.md: eol: lf\n.*tierlab.db: text: unset/);
    },
  );
});
