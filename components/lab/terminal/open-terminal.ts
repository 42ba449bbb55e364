import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { describeError } from '@/components/browser/errors';
import { api } from '@/components/browser/queries';
import { usePreferences } from '@/components/browser/stores';
import { Shell } from '@/lib/client/terminal/shell';

export interface OpenTerminal {
  focus(): void;
  dispose(): void;
}

/** Keys that are the browser's: leaving the terminal, pasting, and copying what is selected. */
function isForBrowser(terminal: Terminal, { key, shiftKey, ctrlKey }: KeyboardEvent): boolean {
  return (
    (key === 'Tab' && shiftKey) ||
    (ctrlKey && (key === 'v' || (key === 'c' && terminal.hasSelection())))
  );
}

/** In its screen reader mode, xterm.js drops text that comes with no key, as from an emoji picker. */
function acceptInsertedText(terminal: Terminal): void {
  const field = terminal.textarea!;
  let isKeyDown = false;
  field.addEventListener('keydown', () => (isKeyDown = true), true);
  field.addEventListener('keyup', () => (isKeyDown = false), true);
  field.addEventListener('input', (event) => {
    const { inputType, data } = event as InputEvent;
    if (inputType === 'insertText' && data && !isKeyDown) terminal.input(data);
  });
}

export function openTerminal(box: HTMLElement, labId: string, system: string): OpenTerminal {
  const color = (name: string): string => getComputedStyle(box).getPropertyValue(`--color-${name}`);
  const terminal = new Terminal({
    fontFamily: getComputedStyle(box).getPropertyValue('--font-mono'),
    fontSize: 13,
    lineHeight: 1.15,
    scrollback: 5000,
    screenReaderMode: true,
    theme: { background: color('lab'), foreground: color('lab-ink'), cursor: color('lab-accent') },
  });
  const fit = new FitAddon();
  terminal.loadAddon(fit);
  terminal.open(box);
  terminal.attachCustomKeyEventHandler((event) => !isForBrowser(terminal, event));
  acceptInsertedText(terminal);
  const resize = (): void => void (box.clientHeight > 0 && fit.fit());
  const observer = new ResizeObserver(resize);
  observer.observe(box);
  resize();

  const shell = new Shell(terminal, {
    run: (line, session, signal) =>
      api.cli(labId, line, session, signal).catch((error: Error) => {
        throw new Error(describeError(error));
      }),
    complete: (line, session) => api.completeCli(labId, line, session),
    history: () => usePreferences.getState().history[system] ?? [],
    remember: (line) => usePreferences.getState().remember(system, line),
  });
  terminal.onData((data) => void shell.type(data));

  return {
    focus: () => terminal.focus(),
    dispose() {
      observer.disconnect();
      shell.close();
      terminal.dispose();
    },
  };
}
