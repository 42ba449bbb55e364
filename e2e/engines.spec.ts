import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { build } from 'esbuild';
import { parse } from 'yaml';
import { SYSTEMS } from '@/engine/systems/registry';
import { packageRoot, scenariosDir } from '@/lib/server/package';

/** A demo with two hours of history. Unity's has its day as skips in its setup. */
function shortDemo(system: string): object {
  const demo = parse(readFileSync(join(scenariosDir, `${system}-demo.yaml`), 'utf8'));
  const setup = demo.setup.filter((step: object) => !('advance' in step));
  return { ...demo, setup, warmUp: '2h' };
}

/** Playwright sends this function's text to the page, so it can use nothing from outside. */
function digestsOf({ code, demos }: { code: string; demos: object[] }): string[] {
  const { digestOf } = new Function(`${code}; return engine;`)();
  return demos.map((demo) => digestOf(demo));
}

test('each demo reaches the same state in the browser as in Node', async ({ page }) => {
  const { outputFiles } = await build({
    absWorkingDir: packageRoot,
    entryPoints: ['e2e/support/engine-digest.ts'],
    bundle: true,
    globalName: 'engine',
    minifySyntax: true,
    write: false,
  });
  const input = { code: outputFiles[0].text, demos: SYSTEMS.map(({ id }) => shortDemo(id)) };
  const inNode = digestsOf(input);
  expect(new Set(inNode).size).toBe(SYSTEMS.length);
  expect(await page.evaluate(digestsOf, input)).toEqual(inNode);
});
