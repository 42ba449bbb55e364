import {
  Suspense,
  createContext,
  use,
  useEffect,
  useId,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { createPortal } from 'react-dom';
import { clsx } from 'clsx';
import { X } from 'lucide-react';
import { closeDialog } from '@/components/browser/location';
import { useDialogStack } from '@/components/browser/stores';
import { Button } from '../button';
import { Loading } from '../layout';
import { DialogLayer } from './dialog-outlet';

const SIZES = {
  small: 'w-[32rem]',
  medium: 'w-[44rem]',
  /** A fixed height, so that tabs and steps do not make it jump. */
  large: 'h-[38rem] w-[56rem]',
  wide: 'w-[62rem]',
};

/** Set while a dialog has unsaved changes. It asks, and runs `discard` if the user agrees. */
export const AskToDiscard = createContext<((discard: () => void) => void) | null>(null);

export interface DialogProps {
  title: string;
  size?: keyof typeof SIZES;
  onClose?: () => void;
  /** Escape, Close, the corner button and a change of tab then ask first. */
  hasUnsavedChanges?: boolean;
  children: ReactNode;
}

/** The last to open is on top, so render a dialog after the one that it covers, not inside it. */
export function Dialog(props: DialogProps): ReactNode {
  const layer = use(DialogLayer);
  return layer && createPortal(<OpenDialog {...props} />, layer);
}

const openersByDialog = new WeakMap<Element, HTMLElement[]>();

/** What has focus, then what opened its dialog, in case the new dialog takes that one's place. */
function findOpeners(): HTMLElement[] {
  const focused = document.activeElement as HTMLElement;
  const around = focused.closest('[role=dialog]');
  return [focused, ...((around && openersByDialog.get(around)) ?? [])];
}

function OpenDialog({
  title,
  size = 'small',
  onClose = closeDialog,
  hasUnsavedChanges,
  children,
}: DialogProps): ReactNode {
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const [openers] = useState(findOpeners);
  const [question, setQuestion] = useState<{ discard(): void } | null>(null);
  const depth = useDialogStack(({ stack }) => stack.indexOf(id));
  const isOnTop = useDialogStack(({ stack }) => stack.at(-1) === id);
  const isCovered = depth >= 0 && !isOnTop;

  useEffect(() => {
    const { push, remove } = useDialogStack.getState();
    push(id);
    openersByDialog.set(box.current!, openers);
    (box.current!.querySelector<HTMLElement>('[data-autofocus]') ?? box.current!).focus();
    return () => {
      remove(id);
      // The opener cannot take focus until it has been drawn as no longer inert.
      requestAnimationFrame(() => {
        if (document.activeElement !== document.body) return;
        openers.find((opener) => opener.isConnected)?.focus();
      });
    };
  }, [id, openers]);

  const ask = hasUnsavedChanges ? (discard: () => void) => setQuestion({ discard }) : null;
  const requestClose = (): void => (ask ? ask(onClose) : onClose());
  const closeOnEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.defaultPrevented) return;
    event.preventDefault();
    requestClose();
  };

  return (
    <div
      inert={isCovered}
      aria-hidden={isCovered || undefined}
      style={{ zIndex: 10 + depth }}
      className="absolute inset-0 flex items-center justify-center bg-black/40 p-4"
    >
      <div
        ref={box}
        role="dialog"
        aria-labelledby={id}
        tabIndex={-1}
        onKeyDown={closeOnEscape}
        className={clsx(
          'flex max-h-full max-w-full flex-col rounded-xl border bg-surface shadow-2xl',
          SIZES[size],
        )}
      >
        <div className="flex items-center justify-between gap-4 border-b py-2.5 pr-3 pl-5">
          <h2 id={id} className="truncate text-base font-semibold">
            {title}
          </h2>
          <Button variant="quiet" icon={X} label="Dismiss window" onClick={requestClose} />
        </div>
        <AskToDiscard value={ask}>
          <Suspense fallback={<Loading />}>{children}</Suspense>
        </AskToDiscard>
      </div>
      {question && (
        <DiscardQuestion
          onKeep={() => setQuestion(null)}
          onDiscard={() => {
            setQuestion(null);
            question.discard();
          }}
        />
      )}
    </div>
  );
}

function DiscardQuestion({
  onKeep,
  onDiscard,
}: {
  onKeep: () => void;
  onDiscard: () => void;
}): ReactNode {
  return (
    <Dialog title="Discard changes?" onClose={onKeep}>
      <DialogBody>
        <p>What you have entered has not been applied.</p>
      </DialogBody>
      <DialogFooter>
        <Button onClick={onKeep}>Keep editing</Button>
        <Button variant="danger" onClick={onDiscard}>
          Discard
        </Button>
      </DialogFooter>
    </Dialog>
  );
}

export function DialogBody({ children }: { children: ReactNode }): ReactNode {
  return (
    // Focusable, so that it can be scrolled by keyboard when it holds nothing else that is.
    <div
      tabIndex={0}
      className="flex min-h-0 min-w-0 flex-1 flex-col gap-4 overflow-y-auto p-5 -outline-offset-2 *:shrink-0"
    >
      {children}
    </div>
  );
}

export function DialogFooter({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex items-center justify-end gap-2 border-t px-5 py-3">{children}</div>;
}

export function CloseFooter({
  onClose = closeDialog,
  children,
}: {
  onClose?: () => void;
  children?: ReactNode;
}): ReactNode {
  const ask = use(AskToDiscard);
  return (
    <DialogFooter>
      {children}
      <Button onClick={() => (ask ? ask(onClose) : onClose())}>Close</Button>
    </DialogFooter>
  );
}
