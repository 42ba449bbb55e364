import { button, dialog, expectRefused, fact, field, link } from './support/find';
import { expectRow, table } from './support/tables';
import { expect, open, test } from './support/test';

test('pausing FAST VP holds relocations until it is resumed', async ({ page, paths }) => {
  await open(page, paths.fastVp);
  await button(page, 'Pause').click();
  await expect(fact(page, 'Data relocation status')).toHaveText(/^Paused/);

  await open(page, paths.pool('pool_1', 'fast-vp'));
  await expectRefused(button(page, 'Start Relocation'), /paused on the system/);
  await link(page, 'Manage FAST VP system settings').click();
  await button(page, 'Resume').click();
  await expect(fact(page, 'Data relocation status')).toHaveText(/^Active/);
});

test('the estimate follows the rate, and the amounts fall as data moves', async ({
  page,
  lab,
  paths,
}) => {
  await open(page, paths.fastVp);
  const estimate = fact(page, 'Estimated scheduled relocation time');
  const showsEstimate = async (): Promise<number> => {
    const minutes = Math.round((await lab.view('fast-vp')).estimatedSeconds / 60);
    await expect(estimate).toHaveText(new RegExp(`\\b${minutes % 60} min$`));
    return minutes;
  };
  await expect(fact(page, 'Move down')).toHaveText('200.0 GB');
  const atMedium = await showsEstimate();

  await button(page, 'Edit data relocation rate').click();
  const rate = dialog(page, 'Modify relocation rate');
  await field(rate, 'Data relocation rate').selectOption('High');
  await button(rate, 'OK').click();
  await expect(fact(page, 'Data relocation rate')).toHaveText(/^High/);
  expect(await showsEstimate()).toBeLessThan(atMedium);

  await lab.advance('8h');
  await expect(fact(page, 'Move down')).toHaveText(/^0(\.0)? /);
});

test('the schedule is changed, refused when empty, and turned off', async ({ page, paths }) => {
  await open(page, paths.fastVp);
  await expect(fact(page, 'Relocation Window')).toHaveText(
    /^Every day, 17:00 to 01:00 the next day/,
  );
  await link(page, 'Modify data relocation schedule').click();
  const schedule = dialog(page, 'Modify data relocation schedule');
  await field(schedule, 'Monday').uncheck();
  await field(schedule, 'Tuesday').uncheck();
  await field(schedule, 'Start time').fill('01:00');
  await button(schedule, 'OK').click();
  await expect(schedule.getByRole('alert')).toContainText('must differ from the start time');

  await field(schedule, 'End time').fill('05:00');
  await button(schedule, 'OK').click();
  await expect(fact(page, 'Relocation Window')).toHaveText(
    /^Wed, Thu, Fri, Sat, Sun, 01:00 to 05:00/,
  );
  await expect(fact(page, 'Next window')).toHaveText('Wed 7 Jan 01:00');

  await link(page, 'Modify data relocation schedule').click();
  await field(schedule, 'Schedule data relocations').uncheck();
  await button(schedule, 'OK').click();
  await expect(fact(page, 'Schedule data relocation')).toHaveText(/^No/);
  await expectRefused(button(page, 'Skip to next relocation window'), /not scheduled/);
});

test('installed drives are counted as unconfigured', async ({ page, paths }) => {
  await open(page, paths.drives);
  const kinds = table(page, 'Drive types');
  const flash = '400.0 GB SAS Flash 2';
  await expectRow(kinds, { 'Drive Type': flash, Total: '20', Unconfigured: '11' });
  await button(page, 'Install Drives').click();
  const install = dialog(page, 'Install Drives');
  await field(install, 'Drive type').selectOption(flash);
  await field(install, 'Count').fill('0');
  await button(install, 'Install').click();
  await expect(install.getByRole('alert')).toHaveText('Count must be at least 1.');
  await field(install, 'Count').fill('3');
  await button(install, 'Install').click();
  await expectRow(kinds, { 'Drive Type': flash, Total: '23', Unconfigured: '14' });
});
