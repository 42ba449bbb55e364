// With its extension, so that plain Node can load the path builders that import this file.
import { useSearchParams } from 'next/navigation.js';

/**
 * Tabs and dialogs live in the query string, so that each has a URL and the page behind it stays
 * as it is. Changing them needs nothing from the server.
 */

/** Null removes a parameter. */
export type Params = Record<string, string | null>;

export function withParams(search: string, changes: Params): string {
  const params = new URLSearchParams(search);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) params.delete(name);
    else params.set(name, value);
  }
  return params.size > 0 ? `?${params}` : '';
}

export function setParams(changes: Params, { replace = false } = {}): void {
  const url = location.pathname + withParams(location.search, changes);
  history[replace ? 'replaceState' : 'pushState'](null, '', url);
}

export function useParam(name: string): string | null {
  return useSearchParams().get(name);
}

const NO_DIALOG: Params = { dialog: null, id: null, tab: null, sub: null, job: null };

/** The parameters that open one of a page's dialogs, in place of any other. */
export function dialogParams(dialog: string, id?: string, tab?: string): Params {
  return { ...NO_DIALOG, dialog, id: id ?? null, tab: tab ?? null };
}

export function closeDialog(): void {
  setParams(NO_DIALOG);
}

/** A dialog that opens on top of another. */
export function closeSubDialog(): void {
  setParams({ sub: null });
}
