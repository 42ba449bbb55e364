import type { Page } from '@playwright/test';
import { button, dialog, expectRefused, link, tab } from './support/find';
import { heading, logIn, navigate, openTool, startWorkload } from './support/frame';
import { EVERY_KIND } from './support/labs';
import { create, fillIn } from './support/objects';
import { expectColumn, expectRow, selectRow, table } from './support/tables';
import { expect, open, test } from './support/test';
import { close } from './support/wizards';

test.use({ labOptions: { ...EVERY_KIND, login: true } });

async function switchTo(page: Page, user: string, password?: string): Promise<void> {
  await page.getByRole('button', { name: 'User menu' }).click();
  await button(page, 'Log Out').click();
  await logIn(page, user, password);
  await expect(button(page, `User menu, ${user}`)).toBeVisible();
}

test('logging in keeps the address, and an expired login asks again', async ({ page, paths }) => {
  await open(page, paths.hosts);
  await logIn(page, 'admin', 'mistyped');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('password');
  await logIn(page, 'admin');
  await expect(heading(page)).toHaveText('Hosts');
  await page.reload();

  const faults = await openTool(page, 'Faults');
  await tab(faults, 'Rules').click();
  await button(faults, 'Expire Logins').click();
  await expect(heading(page)).toHaveText('Log in to Unity 500');
  await logIn(page, 'operator');
  await close(faults);
  await expectColumn(table(page, 'Hosts'), 'Name', ['db01']);
  await expect(button(page, 'User menu, operator')).toBeVisible();
});

test('each role is offered only what it may do', async ({ page, paths }) => {
  await open(page, paths.lun('sv_1'));
  await logIn(page, 'operator');
  const properties = dialog(page, 'orders Properties');
  await expectRefused(button(properties, 'Apply'), /The Operator role cannot do this/);
  await close(properties);
  await expectRefused(button(page, 'Create LUNs'), /The Operator role cannot do this/);
  await startWorkload(page, 'orders', 500);

  await switchTo(page, 'storageadmin');
  await create(page, 'Create LUNs', { Name: 'mine' });
  await navigate(page, 'Hosts');
  await expectRefused(button(page, 'Add Host'), /It needs Administrator\./);
  await switchTo(page, 'admin');
  await expect(button(page, 'Add Host')).toBeEnabled();
});

test('a user is created, changed, logged in as, and deleted', async ({ page, paths }) => {
  await open(page, paths.users);
  await logIn(page, 'admin');
  await selectRow(page, 'admin');
  await expectRefused(button(page, 'Delete'), /administrator/i);
  await button(page, 'Create User').click();
  const form = page.getByRole('dialog');
  await fillIn(form, { Name: 'night-shift', Password: 'First-pass1!' });
  await button(form, 'Create').click();
  await expectRow(table(page, 'Users'), { Name: 'night-shift', Role: 'Operator' });
  await link(page, 'night-shift').click();
  await fillIn(form, { Role: 'Administrator', 'New password': 'Second-pass2!' });
  await button(form, 'OK').click();
  await expectRow(table(page, 'Users'), { Name: 'night-shift', Role: 'Administrator' });

  await switchTo(page, 'night-shift', 'Second-pass2!');
  await selectRow(page, 'night-shift');
  await button(page, 'Delete').click();
  await button(form, 'Delete').click();
  await logIn(page, 'admin');
  await expectColumn(table(page, 'Users'), 'Name', ['admin', 'storageadmin', 'operator']);
});
