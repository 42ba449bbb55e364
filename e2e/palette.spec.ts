import type { Locator, Page } from '@playwright/test';
import { button, dialog } from './support/find';
import { EVERY_KIND } from './support/labs';
import { expect, open, test } from './support/test';
import { close } from './support/wizards';

test.use({ labOptions: EVERY_KIND });

async function search(page: Page, text: string): Promise<Locator> {
  await page.keyboard.press('Control+k');
  const palette = dialog(page, 'Search');
  await expect(palette.getByRole('combobox')).toBeFocused();
  await page.keyboard.type(text);
  return palette;
}

async function goTo(page: Page, text: string): Promise<void> {
  const palette = await search(page, text);
  await expect(palette.getByRole('option', { selected: true })).toContainText(text);
  await page.keyboard.press('Enter');
  await expect(palette).toBeHidden();
}

test('the palette reaches pages, objects, actions and tools, and leaves no history', async ({
  page,
  paths,
}) => {
  await open(page, paths.jobs);
  await expect(await search(page, 'zebra')).toContainText('Nothing matches.');
  await page.keyboard.press('Escape');
  await expect(dialog(page, 'Search')).toBeHidden();
  await goTo(page, 'NAS Servers');
  await expect(page).toHaveURL(paths.nasServers);
  await page.goBack();
  await expect(page).toHaveURL(paths.jobs);

  await goTo(page, 'db01');
  await close(dialog(page, 'db01 Properties'));
  await goTo(page, 'Create vVol');
  await button(dialog(page, 'Create vVol'), 'Cancel').click();
  await expect(await search(page, 'sizing')).toContainText('Compare');
  await page.keyboard.press('Escape');
  await expect(dialog(page, 'Search')).toBeHidden();
  await goTo(page, 'Timeline');
  await expect(dialog(page, 'Timeline and Checkpoints')).toBeVisible();
});
