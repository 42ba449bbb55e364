import {
  Suspense,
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
import { closeDialog } from '@/lib/client/location';
import { useDialogStack } from '@/lib/client/stores';
import { Button } from '../button';
import { Loading } from '../layout';
import { DialogLayer } from './dialog-host';

const SIZES = {
  small: 'w-[32rem]',
  medium: 'w-[44rem]',
  /** A fixed height, so that tabs and steps do not make it jump. */
  large: 'h-[38rem] w-[56rem]',
  wide: 'w-[62rem]',
};

export interface DialogProps {
  title: string;
  size?: keyof typeof SIZES;
  onClose?: () => void;
  /** Escape and the corner button then ask before they close. */
  hasUnsavedChanges?: boolean;
  children: ReactNode;
}

/** The last to open is on top, so render a dialog after the one that it covers, not inside it. */
export function Dialog(props: DialogProps): ReactNode {
  const layer = use(DialogLayer);
  return layer && createPortal(<OpenDialog {...props} />, layer);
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
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  const [isAsking, setAsking] = useState(false);
  const depth = useDialogStack(({ stack }) => stack.indexOf(id));
  const isOnTop = useDialogStack(({ stack }) => stack.at(-1) === id);
  const isCovered = depth >= 0 && !isOnTop;

  useEffect(() => {
    const { push, remove } = useDialogStack.getState();
    push(id);
    (box.current!.querySelector<HTMLElement>('[data-autofocus]') ?? box.current!).focus();
    return () => {
      remove(id);
      // The opener cannot take focus until it has been drawn as no longer inert.
      requestAnimationFrame(() => document.activeElement === document.body && opener?.focus());
    };
  }, [id, opener]);

  const requestClose = (): void => (hasUnsavedChanges ? setAsking(true) : onClose());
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
        <Suspense fallback={<Loading />}>{children}</Suspense>
      </div>
      {isAsking && <DiscardQuestion onKeep={() => setAsking(false)} onDiscard={onClose} />}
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
  return (
    <DialogFooter>
      {children}
      <Button onClick={onClose}>Close</Button>
    </DialogFooter>
  );
}
