import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { NEEDS } from '@/scripts/needs.mjs';
import { button, dialog, fact, field, link, region, tab } from './support/find';
import { labBar, navigate, openTerminal, openTool, typeLine } from './support/frame';
import { expect, open, test } from './support/test';
import { showAsCommand } from './support/wizards';

const shell = async (script: string) =>
  (await promisify(execFile)('sh', ['-ec', script], { env: { ...process.env, no_proxy: '*' } }))
    .stdout;

test('the terminal changes the lab as the console watches, with completion and history', async ({
  page,
  paths,
}) => {
  await open(page, paths.block);
  const screen = await openTerminal(page);
  for (const start of ['/stor/prov/luns/l', 'cr', '-name typed -poolName B']) {
    await page.keyboard.type(start);
    await page.keyboard.press('Tab');
  }
  await typeLine(page, '-size 10G');
  await expect(screen).toContainText('ID = sv_4');
  await expect(link(page, 'typed')).toBeVisible();

  await navigate(page, 'Jobs');
  await expect(link(page, 'Create LUN typed')).toBeVisible();
  await button(page, 'Close the terminal').click();
  await expect(region(page, 'Terminal')).toBeHidden();
  await page.reload();
  await openTerminal(page);
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Enter');
  await expect(screen).toContainText('A LUN named "typed" already exists.');
  await page.keyboard.press('Shift+Tab');
  await expect(button(page, 'Close the terminal')).toBeFocused();
});

test('a line longer than the terminal is edited in place, and a blocked one can be left', async ({
  page,
  paths,
  lab,
}) => {
  await lab.command({ type: 'fault.stallJob', job: 'Expand*' });
  await open(page, paths.jobs);
  const screen = await openTerminal(page);
  await page.keyboard.insertText(`/stor/config/pool -name Bulk set -descr ${'x'.repeat(160)}`);
  await page.keyboard.press('Home');
  await typeLine(page, 'uemcli ');
  await expect(screen).toContainText('Operation completed successfully.');
  await expect(screen.getByRole('listitem').filter({ hasText: '/stor/config/pool' })).toHaveCount(
    1,
  );

  await typeLine(page, '/stor/config/fastcache extend -diskGroup dg_2 -drivesNumber 2');
  await expect(page.getByRole('row', { name: 'Expand FAST Cache' })).toContainText('Running');
  await page.keyboard.press('Control+c');
  await expect(screen).toContainText('Stopped waiting');
});

test('Connect opens a port, its snippet runs, and the log shows what was sent', async ({
  page,
  paths,
  context,
}) => {
  test.skip(!NEEDS.sh.isMet(), 'needs sh');
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, paths.pools);
  const connect = await openTool(page, 'Connect');
  await button(connect, 'Open Port').click();
  await expect(fact(connect, 'Address')).toHaveText(/^https:\/\/127\.0\.0\.1:\d+$/);
  await button(connect, 'Copy the curl text').click();
  await expect(page.getByText('Copied.')).toBeVisible();
  const script = await page.evaluate(() => navigator.clipboard.readText());

  await tab(connect, 'Request Log').click();
  expect(
    await shell(
      `${script}\nunity -X POST -H "$token" "$url/api/types/replicationSession/instances"`,
    ),
  ).toContain('"name":"Gold"');
  await expect(connect.getByRole('row', { name: 'GET /api/types/pool/instances' })).toContainText(
    '200',
  );
  await field(connect, 'Only what is not supported').check();
  await expect(connect.getByRole('row')).toHaveText([
    /Request/,
    /does not emulate replicationSession/,
  ]);
  await button(connect, 'Clear').click();
  await expect(connect).toContainText('No requests yet');

  await tab(connect, 'Address').click();
  const download = page.waitForEvent('download');
  await button(connect, 'Certificate').click();
  expect((await download).suggestedFilename()).toBe('tierlab.pem');
  await button(connect, 'Close Port').click();
  await expect(button(connect, 'Open Port')).toBeVisible();
});

test('what a wizard shows runs, as UEMCLI and as curl', async ({ page, paths }) => {
  test.skip(!NEEDS.sh.isMet(), 'needs sh');
  await open(page, paths.block);
  const wizard = dialog(page, 'Create LUNs');
  async function describeLun(name: string): Promise<string> {
    await button(page, 'Create LUNs').click();
    await field(wizard, 'Name').fill(name);
    return showAsCommand(wizard);
  }

  const line = await describeLun("Bob's LUN");
  await button(wizard, 'Cancel').click();
  await openTerminal(page);
  await typeLine(page, line);
  await expect(link(page, "Bob's LUN")).toBeVisible();
  await button(labBar(page), 'Terminal').click();

  await describeLun('by curl');
  await tab(wizard, 'curl').click();
  await button(wizard, 'Open Port').click();
  const script = await wizard.getByRole('code').innerText();
  await button(wizard, 'Cancel').click();
  await shell(script);
  await expect(link(page, 'by curl')).toBeVisible();
});
