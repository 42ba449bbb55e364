/**
 * Tabs and dialogs change the query string without asking the server, so Next's note in such an entry
 * of history is of another query. After a reload it has to fetch that entry, finds the note wrong, and
 * tries again; a second press of Back during that is lost. So it is kept from meeting such entries.
 */

interface EntryState {
  /** Of the page load in which the entry was last written. */
  loadedAt?: number;
  __PRIVATE_NEXTJS_INTERNALS_TREE?: { renderedSearch?: string };
}

/** Call before Next starts. */
export function guardHistory(): void {
  const loadedAt = performance.timeOrigin;
  let shown: { pathname: string; state: EntryState } | null = null;

  for (const name of ['pushState', 'replaceState'] as const) {
    const write = history[name].bind(history);
    history[name] = (state, unused, url) => {
      write({ ...state, loadedAt }, unused, url);
      shown = { pathname: location.pathname, state: history.state };
    };
  }

  window.addEventListener('popstate', (event) => {
    const state: EntryState | null = event.state;
    if (!shown || !state || state.loadedAt === loadedAt) return;
    if (shown.pathname === location.pathname) {
      event.stopImmediatePropagation();
      // The entry takes the note of the page on screen, and Next then hears only of a new query.
      history.replaceState(shown.state, '');
      history.replaceState(null, '', location.href);
    } else if (state.__PRIVATE_NEXTJS_INTERNALS_TREE?.renderedSearch !== location.search) {
      event.stopImmediatePropagation();
      location.reload();
    }
  });
}
