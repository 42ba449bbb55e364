import { expect, type Locator, type Page } from '@playwright/test';

export type Scope = Page | Locator;

export function button(scope: Scope, name: string): Locator {
  return scope.getByRole('button', { name, exact: true });
}

export function link(scope: Scope, name: string): Locator {
  return scope.getByRole('link', { name, exact: true });
}

export function dialog(page: Page, name: string): Locator {
  return page.getByRole('dialog', { name, exact: true });
}

/** A card, or another named part of the page. */
export function region(scope: Scope, name: string): Locator {
  return scope.getByRole('region', { name, exact: true });
}

export function field(scope: Scope, label: string): Locator {
  return scope.getByLabel(label, { exact: true });
}

export function tab(scope: Scope, name: string): Locator {
  return scope.getByRole('tab', { name, exact: true });
}

/** The value of a labelled fact or figure, followed by its hint if it has one. */
export function fact(scope: Scope, label: string): Locator {
  return scope.locator(`xpath=.//dt[normalize-space()="${label}"]/following-sibling::dd[1]`);
}

/** The number that a fact or figure starts with, whatever its unit. */
export async function figure(scope: Scope, label: string): Promise<number> {
  return numberIn(await fact(scope, label).innerText());
}

export function numberIn(text: string): number {
  return parseFloat(text.replaceAll(',', ''));
}

export async function expectRefused(control: Locator, reason: string | RegExp): Promise<void> {
  await expect(control).toBeDisabled();
  await expect(control).toHaveAccessibleDescription(reason);
}
