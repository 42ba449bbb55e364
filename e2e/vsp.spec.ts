import type { Route } from '@playwright/test';
import { button, dialog, fact, field, numberIn } from './support/find';
import { expectHealth, navigate, openTerminal, openTool, typeLine } from './support/frame';
import { expectRow, table } from './support/tables';
import { expect, open, test } from './support/test';
import { VSP_DEMO, VSP_EMPTY } from './support/vsp';
import { close } from './support/wizards';

test.describe('the busy system', () => {
  test.use({ labOptions: VSP_DEMO });

  test('writes stay fast when a controller fails, but go through to the drives in the previous generation', async ({
    page,
    lab,
  }) => {
    const box = (name: string) => page.getByRole('listitem', { name });
    async function strike(...buttons: string[]) {
      const faults = await openTool(page, 'Faults');
      for (const name of buttons) {
        await Promise.all([page.waitForResponse(/\/commands$/), button(faults, name).click()]);
        await lab.advance('5m');
      }
      await close(faults);
    }
    await open(page, lab.url);
    await expect(box('CTL01')).toContainText('SM primary');
    await strike('Fail Controller');
    await expect(box('CTL01')).toContainText('Failed');
    await expect(box('CTL11')).toContainText('SM mirror');
    await expect(fact(page, 'Write mode')).toHaveText('Write-behind');
    await navigate(page, 'LDEVs');
    const ldevs = table(page, 'LDEVs');
    await expectRow(ldevs, { Name: 'orders', Owner: 'CTL31', Write: '0.14 ms' });
    await expectRow(ldevs, {
      Name: 'analytics',
      'I/O Class': 'Random read, low hit',
      Reads: 'DXBF',
    });
    await expectRow(ldevs, { Name: 'mail', 'I/O Class': 'Random read, medium hit' });

    await strike('Repair Controller', 'Use Previous', 'Fail Controller');
    const slow = await expectRow(ldevs, { Name: 'orders', Owner: 'CTL31', Write: /^1\.[0-2]/ });
    expect(numberIn(slow.Write)).toBeGreaterThan(7 * 0.14);
    await navigate(page, 'Dashboard');
    await expect(fact(page, 'Write mode')).toHaveText('Write-through');
  });
});

test.describe('the empty system', () => {
  test.use({ labOptions: VSP_EMPTY });

  test('the probe keeps its page while its first diagram loads', async ({ page, lab }) => {
    await open(page, `${lab.url}/io-probe`);
    await expect(button(page, 'Send')).toBeVisible();
    const asked = new Promise<Route>((resolve) => page.route('**/views/parity-groups', resolve));
    await button(page, 'Send').click();
    const held = await asked;
    await expect(page.getByRole('heading', { level: 1, name: 'I/O Probe' })).toBeVisible();
    await held.continue();
    await expect(page.getByRole('group', { name: 'CBX pair 0' })).toBeVisible();
  });

  test('the probe draws where a write to a new LDEV lands, and raidcom shows its owner', async ({
    page,
    lab,
  }) => {
    await open(page, `${lab.url}/ldevs?dialog=create`);
    const create = dialog(page, 'Create LDEV');
    await field(create, 'Parity group').selectOption({ index: 1 });
    await button(create, 'OK').click();
    await expectRow(table(page, 'LDEVs'), { Name: 'vol1', Owner: 'CTL11', 'I/O Class': 'Idle' });

    await navigate(page, 'I/O Probe');
    await field(page, 'Target').selectOption('vol1');
    await field(page, 'Operation').selectOption('Write');
    await field(page, 'Then destage').check();
    for (const [pattern, mirror, transfers, operations] of [
      ['Random', 'CTL02', '2', '6'],
      ['Sequential', 'CTL22', '1', '0.018'],
    ]) {
      await field(page, 'Pattern').selectOption(pattern);
      await button(page, 'Send').click();
      await expect(page.getByRole('listitem', { name: mirror })).toContainText('Mirror');
      await expect(page.getByRole('listitem', { name: 'CTL11' })).toContainText('Primary');
      await expect(fact(page, 'Transfers')).toHaveText(transfers);
      await expect(fact(page, 'Drive operations')).toHaveText(operations);
    }
    await expectHealth(page, 'OK');
    const terminal = await openTerminal(page);
    await typeLine(page, 'raidcom get ldev -ldev_id 2');
    await expect(terminal).toContainText('MP# : 2');
  });
});
