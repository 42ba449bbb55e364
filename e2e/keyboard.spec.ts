import type { Locator } from '@playwright/test';
import { button, dialog, field, link, tab } from './support/find';
import { heading } from './support/frame';
import { expectRow, table } from './support/tables';
import { expect, open, test } from './support/test';
import { jobStatus, stepTo } from './support/wizards';

const MOST_TABS = 60;

async function tabTo(control: Locator): Promise<void> {
  for (let presses = 0; presses < MOST_TABS; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await control.page().keyboard.press('Tab');
  }
  await expect(control).toBeFocused();
}

async function activate(control: Locator, key = 'Enter'): Promise<void> {
  await tabTo(control);
  await control.page().keyboard.press(key);
}

test('a LUN is created by keyboard alone, and focus returns to the opener', async ({
  page,
  paths,
}) => {
  await open(page, paths.jobs);
  await activate(link(page, 'Block'));
  await expect(heading(page)).toHaveText('Block');
  await activate(button(page, 'Create LUNs'));
  const wizard = dialog(page, 'Create LUNs');
  await tabTo(field(wizard, 'Name'));
  await page.keyboard.type('typed');
  await activate(field(wizard, 'Pool'), 'ArrowDown');
  await activate(field(wizard, 'Thin'), 'Space');
  await stepTo(wizard, 'Summary', activate);
  await expect(wizard.getByRole('heading', { name: 'Summary' })).toBeFocused();
  await activate(button(wizard, 'Finish'));
  await expect(jobStatus(wizard)).toContainText('Completed');
  await page.keyboard.press('Escape');

  await expect(button(page, 'Create LUNs')).toBeFocused();
  await expectRow(table(page, 'LUNs'), { Name: 'typed', Pool: 'Bulk', Thin: 'No' });
});

test('arrows change tabs, and Escape closes one dialog at a time', async ({ page, paths }) => {
  await open(page, paths.pools);
  await activate(link(page, 'Gold'));
  const properties = dialog(page, 'Gold Properties');
  await activate(tab(properties, 'General'), 'ArrowRight');
  await expect(tab(properties, 'Drives')).toHaveAttribute('aria-selected', 'true');
  await tab(properties, 'FAST VP').focus();
  await activate(button(properties, 'Start Relocation'));
  await expect(dialog(page, 'Start Data Relocation')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(button(properties, 'Start Relocation')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(link(page, 'Gold')).toBeFocused();
});

test('focus returns to the opener from the job that replaced its dialog', async ({
  page,
  paths,
}) => {
  await open(page, paths.fastCache);
  await activate(button(page, 'Expand'));
  await activate(button(dialog(page, 'Expand FAST Cache'), 'OK'));
  await expect(dialog(page, 'Job Properties')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(button(page, 'Expand')).toBeFocused();
});
