import { expect, type Locator, type Page } from '@playwright/test';
import { button, dialog, field } from './find';

export function currentStep(wizard: Locator): Locator {
  return wizard.getByRole('list', { name: 'Steps' }).locator('[aria-current=step]');
}

/** Presses Next until the named step shows, leaving any steps between as they are. */
export async function stepTo(
  wizard: Locator,
  title: string,
  press = (next: Locator): Promise<void> => next.click(),
): Promise<void> {
  for (;;) {
    const step = (await currentStep(wizard).textContent())!;
    if (step.endsWith(title)) return;
    await press(button(wizard, 'Next'));
    await expect(currentStep(wizard)).not.toHaveText(step);
  }
}

export async function finish(wizard: Locator): Promise<void> {
  await stepTo(wizard, 'Summary');
  await button(wizard, 'Finish').click();
  await expect(jobStatus(wizard)).toBeVisible();
}

export function jobStatus(window: Locator): Locator {
  return window.getByRole('status').filter({ hasText: 'Overall status' });
}

export function tasks(window: Locator): Locator {
  return window.getByRole('list', { name: 'Tasks' }).getByRole('listitem');
}

export async function close(window: Locator): Promise<void> {
  await button(window, 'Close').click();
  await expect(window).toBeHidden();
}

/** From the Block page, runs Create LUNs for one thick LUN in the first pool. */
export async function createThickLun(
  page: Page,
  name: string,
  sizeGB: number,
  policy?: string,
): Promise<void> {
  await button(page, 'Create LUNs').click();
  const wizard = dialog(page, 'Create LUNs');
  await field(wizard, 'Name').fill(name);
  await field(wizard, 'Size (GB)').fill(String(sizeGB));
  await field(wizard, 'Thin').uncheck();
  if (policy) await field(wizard, 'Tiering Policy').selectOption(policy);
  await finish(wizard);
  await close(wizard);
}

/** Goes on to the summary, and gives the text that it shows first. */
export async function showAsCommand(wizard: Locator): Promise<string> {
  await stepTo(wizard, 'Summary');
  await wizard.getByText('Show as command').click();
  return wizard.getByRole('code').innerText();
}
