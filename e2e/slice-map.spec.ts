import type { Locator, Page } from '@playwright/test';
import { button, fact, field, region } from './support/find';
import { simulatedTime } from './support/frame';
import { expect, open, test } from './support/test';

const COLUMNS = 96;

function tierMap(page: Page, tier: string): Locator {
  return page.getByRole('application', { name: `${tier} slices`, exact: true });
}

/** Changes when any pixel does. */
function picture(map: Locator): Promise<number> {
  return map.locator('canvas').evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    return new Int32Array(data.buffer).reduce(
      (hash, pixel) => (Math.imul(hash, 31) + pixel) | 0,
      0,
    );
  });
}

/** The column and row that the selection's outline is drawn on. */
function outlinedCell(map: Locator): Promise<number[]> {
  return map.locator('div').evaluate((outline) => {
    const [cell, all] = [outline, outline.parentElement!].map((box) => box.getBoundingClientRect());
    return [(cell.x - all.x) / cell.width, (cell.y - all.y) / cell.height].map(Math.round);
  });
}

test('a slice is chosen by pointer or arrows, and tells its story', async ({ page, paths }) => {
  await open(page, paths.sliceMap);
  const flash = tierMap(page, 'Extreme Performance');
  const story = region(page, 'Selected slice');
  const cellPx = (await flash.boundingBox())!.width / COLUMNS;
  await flash.click({ position: { x: 10.5 * cellPx, y: 0.5 * cellPx } });
  await expect(fact(story, 'Resource')).toHaveText('orders');
  await expect.poll(() => outlinedCell(flash)).toEqual([10, 0]);
  const offset = await fact(story, 'Offset').innerText();

  // Up stays put at the top edge, and no press is lost however quickly it follows another.
  for (const key of ['Up', 'Right', 'Right', 'Right', 'Down', 'Left'])
    await page.keyboard.press(`Arrow${key}`);
  await expect.poll(() => outlinedCell(flash)).toEqual([12, 1]);
  await expect(fact(story, 'Offset')).not.toHaveText(offset);

  const unfiltered = await picture(flash);
  await field(page, 'Resource').selectOption({ label: 'logs' });
  await expect.poll(() => picture(flash)).not.toBe(unfiltered);
  await expect(page.getByText('Other resources')).toBeVisible();
  await button(story, 'Hottest').click();
  await expect(fact(story, 'Resource')).toHaveText('logs');
  await page.reload();
  await expect(fact(story, 'Policy')).toHaveText('Lowest Available Tier');
});

test('planned moves are drawn, and happen in the window', async ({ page, lab, paths }) => {
  await open(page, paths.sliceMap);
  const [flash, sas] = [tierMap(page, 'Extreme Performance'), tierMap(page, 'Performance')];
  const [withPlan, empty] = [await picture(flash), await picture(sas)];
  await field(page, 'Show planned moves').uncheck();
  await expect.poll(() => picture(flash)).not.toBe(withPlan);

  await lab.until('relocationWindow');
  await expect(simulatedTime(page)).toContainText('17:00');
  const story = region(page, 'Selected slice');
  await button(story, 'Next to move').click();
  await expect(fact(story, 'Tier')).toHaveText('Extreme Performance');
  await lab.advance('1m');
  await expect(page.getByRole('heading', { name: /^Performance.* just arrived/ })).toBeVisible();
  await expect.poll(() => picture(sas)).not.toBe(empty);
  await expect(fact(story, 'Tier')).toHaveText('Performance');
  await expect(sas.locator('div')).toBeVisible();
});
