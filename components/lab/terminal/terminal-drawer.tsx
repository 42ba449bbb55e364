import { useEffect, useRef, useState, type ReactNode } from 'react';
import { clsx } from 'clsx';
import { ChevronsDown, ChevronsUp, X } from 'lucide-react';
import { useLabIdentity } from '@/components/browser/lab-context';
import { useTerminalDrawer } from '@/components/browser/stores';
import { Button } from '@/components/ui/button';
import { ErrorNotice } from '@/components/ui/notice';
import type { OpenTerminal } from './open-terminal';

/** Under the console rather than over it, so that what a command does can be watched. */
export function TerminalDrawer(): ReactNode {
  const { state, close } = useTerminalDrawer();
  const [isTall, setTall] = useState(false);
  if (state === 'unused') return null;
  return (
    <section
      aria-label="Terminal"
      hidden={state === 'closed'}
      className={clsx(
        'flex shrink-0 flex-col border-t border-lab-raised bg-lab text-lab-ink scheme-dark',
        isTall ? 'h-3/4' : 'h-2/5',
      )}
    >
      <div className="flex items-center gap-3 border-b border-lab-raised py-0.5 pr-2 pl-3 text-[0.8125rem]">
        <h2 className="font-semibold">Terminal</h2>
        <p className="mr-auto truncate text-lab-muted">
          Type help to begin. Tab completes, ↑ recalls, and Shift+Tab leaves.
        </p>
        <Button
          variant="lab"
          icon={isTall ? ChevronsDown : ChevronsUp}
          label={isTall ? 'Make the terminal shorter' : 'Make the terminal taller'}
          onClick={() => setTall(!isTall)}
        />
        <Button variant="lab" icon={X} label="Close the terminal" onClick={close} />
      </div>
      <TerminalScreen isShown={state === 'open'} />
    </section>
  );
}

/** It stays while the drawer is closed, and so keeps its scrollback and session. */
function TerminalScreen({ isShown }: { isShown: boolean }): ReactNode {
  const { id, system } = useLabIdentity();
  const box = useRef<HTMLDivElement>(null);
  const [terminal, setTerminal] = useState<OpenTerminal | null>(null);
  const [error, setError] = useState<Error | null>(null);

  useEffect(() => {
    let opened: OpenTerminal | undefined;
    let isGone = false;
    // xterm.js is large, and needs a browser.
    import('./open-terminal').then(
      ({ openTerminal }) =>
        isGone || setTerminal((opened = openTerminal(box.current!, id, system))),
      setError,
    );
    return () => {
      isGone = true;
      opened?.dispose();
    };
  }, [id, system]);

  useEffect(() => {
    if (isShown) terminal?.focus();
  }, [isShown, terminal]);

  return (
    <div className="min-h-0 flex-1 py-1.5 pl-3">
      <ErrorNotice error={error} />
      <div ref={box} className="h-full overflow-hidden" />
    </div>
  );
}
