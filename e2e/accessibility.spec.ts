import { ADDRESSES } from './support/addresses';
import { axeViolations } from './support/axe';
import { dialog } from './support/find';
import { expect, open, test } from './support/test';

test.use({ viewport: { width: 1024, height: 768 }, colorScheme: 'light' });

/** The page, its main area, and anything in which a table or a dialog's body could scroll. */
function sidewaysScrollers(): string[] {
  return [document.documentElement, ...document.querySelectorAll('body *')]
    .filter((box) => !box.parentElement || /auto|scroll/.test(getComputedStyle(box).overflowX))
    .filter((box) => box.scrollWidth > box.clientWidth)
    .map((box) => `${box.scrollWidth} px in ${box.clientWidth}: ${box.outerHTML.slice(0, 160)}`);
}

for (const { path, title, state, lab: options, before, after } of ADDRESSES) {
  test(`${title} at "${path}"${state ? ` (${state})` : ''} passes axe and fits 1024 px`, async ({
    page,
    createLab,
  }) => {
    const lab = await createLab(options);
    await before?.(lab);
    await open(page, new URL(path, `${lab.url}/`).href.replace(/\/$/, ''));
    const pageTitle = page.getByRole('heading', { level: 1, name: title, exact: true });
    await expect(dialog(page, title).or(pageTitle)).toBeVisible();
    await after?.(page);

    expect.soft(await page.evaluate(sidewaysScrollers), 'sideways scrolling').toEqual([]);
    expect.soft(await axeViolations(page), 'light').toEqual([]);
    // A theme changes colours and nothing else.
    await page.emulateMedia({ colorScheme: 'dark' });
    const colourRules = ['color-contrast', 'link-in-text-block'];
    expect.soft(await axeViolations(page, colourRules), 'dark').toEqual([]);
  });
}
