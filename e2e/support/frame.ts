import { expect, type Locator, type Page } from '@playwright/test';
import { DEFAULT_PASSWORD } from '@/engine/core/roles';
import { button, dialog, field, link, region } from './find';
import { close, jobStatus } from './wizards';

export function labBar(page: Page): Locator {
  return region(page, 'Lab bar');
}

export function simulatedTime(page: Page): Locator {
  return page.getByRole('timer', { name: 'Simulated time' });
}

export function heading(page: Page): Locator {
  return page.getByRole('heading', { level: 1 });
}

/** Follows a link in the left pane. */
export async function navigate(page: Page, name: string, title = name): Promise<void> {
  await link(page.getByRole('navigation', { name: 'Console' }), name).click();
  await expect(heading(page)).toHaveText(title);
}

/** Presses one of the lab bar's skip buttons, and waits until the page shows the result. */
export async function skip(page: Page, name: string): Promise<void> {
  const before = (await simulatedTime(page).textContent())!;
  await button(labBar(page), name).click();
  await expect(simulatedTime(page)).not.toHaveText(before);
  await expect(button(labBar(page), 'Skip 1 hour')).toBeEnabled();
}

/** Starts the default profile, OLTP, through the lab bar. */
export async function startWorkload(page: Page, target: string, iops: number): Promise<void> {
  await button(labBar(page), 'Workloads').click();
  await button(dialog(page, 'Workloads'), 'Start Workload').click();
  const editor = dialog(page, 'Start Workload');
  await field(editor, 'Target').selectOption({ label: target });
  await field(editor, 'IOPS').fill(String(iops));
  await button(editor, 'Start').click();
  // The new row moves the Close button.
  await expect(dialog(page, 'Workloads').getByRole('row', { name: target }).first()).toBeVisible();
  await close(dialog(page, 'Workloads'));
}

export async function expectHealth(page: Page, health: string): Promise<void> {
  await expect(page.locator('header').first()).toContainText(`System status${health}`);
}

/** Opens one of the lab bar's tools. */
export async function openTool(page: Page, name: string, title = name): Promise<Locator> {
  await button(labBar(page), name).click();
  return dialog(page, title);
}

export async function logIn(page: Page, user: string, password = DEFAULT_PASSWORD): Promise<void> {
  await field(page, 'User').fill(user);
  await field(page, 'Password').fill(password);
  await button(page, 'Log In').click();
}

/** Opens the terminal, and gives its rows once it has a prompt. */
export async function openTerminal(page: Page): Promise<Locator> {
  await button(labBar(page), 'Terminal').click();
  const screen = region(page, 'Terminal').getByRole('list');
  await expect(screen).toContainText(/[>#$]/);
  await expect(page.getByRole('textbox', { name: 'Terminal input' })).toBeFocused();
  return screen;
}

export async function typeLine(page: Page, line: string): Promise<void> {
  await page.keyboard.type(line);
  await page.keyboard.press('Enter');
}

export async function finishJob(page: Page): Promise<void> {
  await expect(jobStatus(dialog(page, 'Job Properties'))).toContainText('Running');
  await skip(page, 'Skip to end of jobs');
  await close(dialog(page, 'Job Properties'));
}
