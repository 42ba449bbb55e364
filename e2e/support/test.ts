import type { Page } from '@playwright/test';
import { unityPaths, type UnityPaths } from '@/components/unity/paths';
import { expect, test as base } from '@/lib/testing/playwright';
import { STOCKED } from './labs';

export { expect };

interface ConsoleFixtures {
  /** The addresses of `lab`'s console. */
  paths: UnityPaths;
}

/** Its lab is `STOCKED` unless a file says otherwise, and it fails if the page throws or calls out. */
export const test = base.extend<ConsoleFixtures>({
  labOptions: STOCKED,
  paths: ({ lab }, use) => use(unityPaths(lab.url)),
  async page({ page }, use) {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()),
    );
    page.on(
      'request',
      (request) =>
        /^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url()) && errors.push(request.url()),
    );
    await use(page);
    expect(errors, 'errors thrown in the page').toEqual([]);
  },
});

/** Goes to an address, and waits until the page has all of its data. */
export async function open(page: Page, url: string): Promise<void> {
  await page.goto(url);
  await expect(page.locator('h1')).toBeAttached();
  await expect(page.getByText('Loading…')).toHaveCount(0);
}
