import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { PREFERENCES_KEY } from './preferences-key';

/** State of the interface only. Whatever is true of a lab comes from the server. */

export type Theme = 'light' | 'dark';

const LINES_KEPT = 200;

interface Preferences {
  /** Null follows the operating system. */
  theme: Theme | null;
  /** By table, the columns that the user has shown or hidden. */
  columns: Record<string, Record<string, boolean>>;
  /** By system, the lines typed at its terminal, oldest first. */
  history: Record<string, string[]>;
  /** Whether Analyzer offers the FAST Cache statistics. */
  showsAdvanced: boolean;
  setShowsAdvanced(isShown: boolean): void;
  remember(system: string, line: string): void;
  setTheme(theme: Theme): void;
  showColumn(table: string, column: string, shown: boolean): void;
}

export const usePreferences = create<Preferences>()(
  persist(
    (set) => ({
      theme: null,
      columns: {},
      history: {},
      showsAdvanced: false,
      setShowsAdvanced: (showsAdvanced) => set({ showsAdvanced }),
      remember: (system, line) =>
        set(({ history }) => ({
          history: { ...history, [system]: [...(history[system] ?? []), line].slice(-LINES_KEPT) },
        })),
      setTheme(theme) {
        document.documentElement.dataset.theme = theme;
        set({ theme });
      },
      showColumn: (table, column, shown) =>
        set(({ columns }) => ({
          columns: { ...columns, [table]: { ...columns[table], [column]: shown } },
        })),
    }),
    { name: PREFERENCES_KEY },
  ),
);

interface TerminalDrawer {
  state: 'unused' | 'open' | 'closed';
  open(): void;
  close(): void;
}

/** Not in the URL, because it stays open from page to page. */
export const useTerminalDrawer = create<TerminalDrawer>()((set) => ({
  state: 'unused',
  open: () => set({ state: 'open' }),
  close: () => set({ state: 'closed' }),
}));

interface Dialogs {
  /** Topmost last. */
  stack: string[];
  push(id: string): void;
  remove(id: string): void;
}

export const useDialogStack = create<Dialogs>()((set) => ({
  stack: [],
  push: (id) => set(({ stack }) => ({ stack: [...stack, id] })),
  remove: (id) => set(({ stack }) => ({ stack: stack.filter((other) => other !== id) })),
}));

export interface Toast {
  id: number;
  tone: 'good' | 'bad';
  message: string;
}

interface Toasts {
  toast: Toast | null;
  show(tone: Toast['tone'], message: string): void;
  dismiss(): void;
}

export const useToasts = create<Toasts>()((set) => {
  let shown = 0;
  return {
    toast: null,
    show: (tone, message) => set({ toast: { id: ++shown, tone, message } }),
    dismiss: () => set({ toast: null }),
  };
});
