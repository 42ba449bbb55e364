import { expect, type Locator, type Page } from '@playwright/test';
import { button, dialog, field } from './find';
import { selectRow } from './tables';
import { close, finish } from './wizards';

/** Types into text fields and chooses from lists, by label. */
export async function fillIn(form: Locator, values: Record<string, string>): Promise<void> {
  for (const [label, value] of Object.entries(values)) {
    const control = field(form, label);
    if (await control.evaluate(({ tagName }) => tagName === 'SELECT'))
      await control.selectOption({ label: value });
    else await control.fill(value);
  }
}

/** Runs a wizard that has its button's title, and needs only its first step filled in. */
export async function create(
  page: Page,
  title: string,
  values: Record<string, string>,
): Promise<void> {
  await button(page, title).click();
  const wizard = dialog(page, title);
  await fillIn(wizard, values);
  await finish(wizard);
  await close(wizard);
}

export async function apply(properties: Locator): Promise<void> {
  await button(properties, 'Apply').click();
  await expect(button(properties, 'Apply')).toHaveAccessibleDescription(
    'Nothing has been changed.',
  );
}

/** Deletes a row of the page's table, ticking the box that warns of lost data. */
export async function deleteWithData(
  page: Page,
  name: string,
  warning: string | RegExp,
): Promise<void> {
  await selectRow(page, name);
  await button(page, 'Delete').click();
  const question = page.getByRole('dialog');
  await expect(question).toContainText(warning);
  await field(question, 'I understand that its data will be lost').check();
  await button(question, 'Delete').click();
  await expect(field(page, `Select ${name}`)).toHaveCount(0);
}
