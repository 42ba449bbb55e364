import type { Page } from '@playwright/test';
import { inGroupsOf } from '@/engine/core/collections';
import type { LabClient } from '@/lib/client/lab-client';
import { ADDRESSES, type Address } from './support/addresses';
import { addAxe, axeViolations } from './support/axe';
import { dialog } from './support/find';
import { ONEFS_ADDRESSES } from './support/onefs';
import { ONTAP_ADDRESSES } from './support/ontap';
import { expect, open, test } from './support/test';
import { VNX_ADDRESSES } from './support/vnx-addresses';
import { VSP_ADDRESSES } from './support/vsp';

/** They share a browser page, whose compiled scripts then serve them all. */
const ADDRESSES_TO_A_TEST = 8;
/** Checking every screen takes minutes, so it is left to `npm run test:screens`. */
const STRIDE = process.env.TIERLAB_EVERY_SCREEN ? 1 : 12;

test.use({ viewport: { width: 1024, height: 768 } });

/** The page, its main area, and anything in which a table or a dialog's body could scroll. */
function sidewaysScrollers(): string[] {
  return [document.documentElement, ...document.querySelectorAll('body *')]
    .filter((box) => !box.parentElement || /auto|scroll/.test(getComputedStyle(box).overflowX))
    .filter((box) => box.scrollWidth > box.clientWidth)
    .map((box) => `${box.scrollWidth} px in ${box.clientWidth}: ${box.outerHTML.slice(0, 160)}`);
}

function nameOf({ title, path, state }: Address): string {
  return `${title} at "${path}"${state ? ` (${state})` : ''}`;
}

async function check(page: Page, lab: LabClient, address: Address): Promise<void> {
  const { path, title, before, after } = address;
  await before?.(lab);
  await page.emulateMedia({ colorScheme: 'light' });
  await open(page, new URL(path, `${lab.url}/`).href.replace(/\/$/, ''));
  const pageTitle = page.getByRole('heading', { level: 1, name: title, exact: true });
  await expect(dialog(page, title).or(pageTitle)).toBeVisible();
  await after?.(page);

  const name = nameOf(address);
  expect.soft(await page.evaluate(sidewaysScrollers), `${name}: sideways scrolling`).toEqual([]);
  expect.soft(await axeViolations(page), `${name}: light`).toEqual([]);
  // A theme changes colours and nothing else.
  await page.emulateMedia({ colorScheme: 'dark' });
  expect
    .soft(await axeViolations(page, ['color-contrast', 'link-in-text-block']), `${name}: dark`)
    .toEqual([]);
}

const screens = [
  ...ADDRESSES,
  ...VNX_ADDRESSES,
  ...ONTAP_ADDRESSES,
  ...ONEFS_ADDRESSES,
  ...VSP_ADDRESSES,
].filter((_, index) => index % STRIDE === 0);

for (const group of inGroupsOf(ADDRESSES_TO_A_TEST, screens)) {
  test(`${group.length} screens from ${nameOf(group[0])} pass axe and fit 1024 px`, async ({
    page,
    createLab,
  }) => {
    test.slow();
    await addAxe(page);
    for (const address of group) {
      await test.step(nameOf(address), async () =>
        check(page, await createLab(address.lab), address),
      );
    }
  });
}
