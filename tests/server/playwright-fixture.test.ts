import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { JSONReport } from '@playwright/test/reporter';
import { describe, expect, it } from 'vitest';
import { packageRoot } from '@/lib/server/package';
import { startBackend } from './support/backend';
import { runNode } from './support/cli';
import { temporaryFolder } from './support/folders';
import { SMALL, createLun } from './support/scenarios';

const SPEC = `
import { test, expect } from '${pathToFileURL(join(packageRoot, 'dist/playwright.js'))}';
test.use({ labOptions: { scenario: ${JSON.stringify(SMALL)} } });

test('passes', async ({ lab }) => {
  await lab.command(${JSON.stringify(createLun('first'))});
  expect((await lab.describe()).clock.speed).toBe(0);
});

test('fails', async ({ lab, createLab, tierlab }) => {
  await lab.command(${JSON.stringify(createLun('second'))});
  await (await createLab()).delete();
  throw new Error('on purpose, with ' + (await tierlab.labs()).length + ' labs');
});
`;

describe('the Playwright fixture', () => {
  it('gives each test its own paused lab, and attaches it to one that fails', async () => {
    const cwd = temporaryFolder();
    writeFileSync(join(cwd, 'playwright.config.mjs'), 'export default { timeout: 90_000 };');
    writeFileSync(join(cwd, 'lab.spec.mjs'), SPEC);
    const { stdout } = await runNode(
      [join(packageRoot, 'node_modules/@playwright/test/cli.js'), 'test', '--reporter=json'],
      { cwd, env: { ...process.env, TIERLAB_URL: undefined } },
    );
    const report: JSONReport = JSON.parse(stdout);
    expect(report.errors).toEqual([]);
    const [passed, failed] = report.suites[0].specs.map(({ tests }) => tests[0].results[0]);
    expect(passed).toMatchObject({ status: 'passed', attachments: [] });
    // The default lab and its own: that of the first test has been deleted.
    expect(failed.errors).toMatchObject([
      { message: expect.stringContaining('on purpose, with 2 labs') },
    ]);

    const exports = failed.attachments.filter(({ name }) => name.endsWith('.tierlab'));
    expect(exports).toMatchObject([{ name: 'lab-1.tierlab' }]);
    const lab = await (await startBackend()).newLab('/labs/import', readFileSync(exports[0].path!));
    expect((await lab.view('luns')).items).toMatchObject([{ name: 'db' }, { name: 'second' }]);
  });
});
