import { readFileSync } from 'node:fs';
import type { Browser, Page } from '@playwright/test';
import { startServer } from '@/lib/testing/playwright';
import { addAxe, axeViolations } from './support/axe';
import { button, dialog, field, region } from './support/find';
import { expectHealth, heading, openTerminal, openTool, typeLine } from './support/frame';
import { expectRow, selectRow, table } from './support/tables';
import { expect, open, test } from './support/test';

const TOKEN = 'a-token-for-this-test';
const EXERCISE = 'Build a tiered pool';

const panel = (page: Page) => page.getByRole('complementary', { name: 'Exercise' });

test('a learner works through an exercise alone, and keeps their place across a reload', async ({
  page,
  tierlab,
}) => {
  await addAxe(page);
  await open(page, `${tierlab.origin}/labs`);
  await button(page, `Start ${EXERCISE}`).click();
  await button(panel(page), 'Check').click();
  await expect(panel(page)).toContainText('There is no pool named Production');
  await button(panel(page), 'Hint').click();
  await expect(panel(page).getByRole('note', { name: 'Hint' })).toContainText('tick each tier');
  await button(panel(page), 'Show solution').click();
  await expect(panel(page).getByRole('note', { name: 'Solution' })).toContainText('second parity');
  expect(await axeViolations(page)).toEqual([]);
  await button(panel(page), 'Do it for me').click();
  await expect(panel(page).getByRole('status')).toHaveText('1 of 3 passed');

  await page.reload();
  await openTerminal(page);
  await typeLine(
    page,
    '/stor/prov/luns/lun create -name orders -poolName Production -size 500G -async',
  );
  await expect(panel(page).getByRole('status')).toHaveText('2 of 3 passed');
  await button(panel(page), 'Start over').click();
  await button(panel(page), 'Yes, start over').click();
  await expect(panel(page).getByRole('status')).toHaveText('0 of 3 passed');
  await tierlab.deleteLab(new URL(page.url()).pathname.split('/')[2]);
});

test("Unity's tour drives the console through a cache's warming and a night's relocation", async ({
  page,
  tierlab,
}) => {
  await open(page, `${tierlab.origin}/labs`);
  await button(page, 'Take the tour of Busy Unity').click();
  const tour = region(page, 'Tour');
  for (const [index, title] of [
    'Dashboard',
    'Cache Activity',
    'Cache Activity',
    'Slice Map',
    'Slice Map',
    'Performance',
  ].entries()) {
    await expect(tour).toContainText(`${index + 1} of 6`);
    await expect(heading(page)).toHaveText(title);
    await button(tour, 'Next').click();
  }
  await expect(tour).toContainText('That was the tour');
  const id = new URL(page.url()).pathname.split('/')[2];
  expect((await tierlab.metrics(id, { last: '1h' })).summary.fastCacheHitRatio).toBeGreaterThan(
    0.5,
  );
  expect(
    (await tierlab.view<{ relocation: { lastStartedAt: string } }[]>(id, 'pools'))[0].relocation
      .lastStartedAt,
  ).toBe('2026-01-05T17:00:00.000Z');
  await tierlab.deleteLab(id);
});

async function join(browser: Browser, url: string, name: string): Promise<Page> {
  const page = await (await browser.newContext()).newPage();
  await page.goto(url);
  await field(page, 'Your name').fill(name);
  await button(page, 'Join').click();
  await button(page, `Start ${EXERCISE}`).click();
  await expect(panel(page)).toContainText('Create the pool');
  return page;
}

test('an instructor runs a class of two learners, each in a browser of their own', async ({
  page,
  browser,
}) => {
  test.slow();
  const server = await startServer({ token: TOKEN });
  try {
    await addAxe(page);
    await page.goto(server.url);
    await field(page, "Instructor's token").fill(TOKEN);
    await button(page, 'Sign in').click();
    await button(page, 'Open a Class').click();
    await field(dialog(page, 'Open a Class'), 'Name').fill('Caching 101');
    await field(page, EXERCISE).check();
    await button(dialog(page, 'Open a Class'), 'Open').click();
    const url = await field(page, 'Join link').inputValue();
    const [ada, ben] = [await join(browser, url, 'Ada'), await join(browser, url, '<b>Ben')];

    await button(panel(ben), 'Hint').click();
    await expect(button(panel(ada), 'Show solution')).toHaveCount(0);
    await field(page, 'Hide the solutions').uncheck();
    await button(panel(ada), 'Show solution').click();
    await button(panel(ada), 'Do it for me').click();
    const roster = table(page, 'Roster');
    await expectRow(roster, { Learner: 'Ada', Step: 'Create a LUN', Score: '33%', Solutions: '1' });
    await expectRow(roster, { Learner: '<b>Ben', Step: 'Create the pool', Hints: '1' });
    expect(await axeViolations(page)).toEqual([]);

    await button(ben, 'Search').click();
    await expect(ben.getByRole('option', { name: /^Timeline/ })).toBeVisible();
    await expect(ben.getByRole('option', { name: /^(Traces|Compare)/ })).toHaveCount(0);
    await ben.keyboard.press('Escape');
    const timeline = await openTool(ben, 'Timeline', 'Timeline and Checkpoints');
    await expect(button(timeline, 'Reset')).toBeVisible();
    await expect(button(timeline, 'Fork')).toHaveCount(0);
    await ben.goto(ada.url());
    await expect(heading(ben)).toHaveText('Caching 101');
    await selectRow(page, `Ada, ${EXERCISE}`);
    await button(page, 'Inject Fault').click();
    await button(dialog(page, 'Inject a Fault for Ada'), 'Inject').click();
    await expectHealth(ada, 'Major');
    await button(page, 'Reset').click();
    await button(dialog(page, 'Reset Lab'), 'Reset').click();
    await expect(panel(ada).getByRole('status')).toHaveText('0 of 3 passed');

    await button(page, 'End Class').click();
    await button(dialog(page, 'End Class'), 'End Class').click();
    await expect(heading(ada)).toHaveText('This lab has been deleted');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button(page, 'Export Results').click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toContain(
      `<b>Ben,${EXERCISE},working,Create the pool,0,1,0,`,
    );
    await Promise.all([ada, ben].map((each) => each.context().close()));
  } finally {
    await server.stop();
  }
});
