import { useEffect, type ReactNode } from 'react';
import { X } from 'lucide-react';
import { describeError } from '@/components/browser/errors';
import { useToasts } from '@/components/browser/stores';
import { Button } from './button';
import { StatusIcon } from './status';

const SHOWN_MS = 4000;

export function toastDone(message: string): void {
  useToasts.getState().show('good', message);
}

/** For an action that has no form to show its refusal in. */
export function toastError(error: Error): void {
  useToasts.getState().show('bad', describeError(error));
}

export function Toaster(): ReactNode {
  const { toast, dismiss } = useToasts();
  useEffect(() => {
    // An error stays until it is dismissed.
    if (toast?.tone !== 'good') return;
    const timer = setTimeout(dismiss, SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast, dismiss]);

  return (
    <section aria-label="Notifications" aria-live="polite" className="fixed bottom-4 left-4 z-50">
      {toast && (
        <div className="flex max-w-md items-center gap-2 rounded-lg border bg-surface py-1.5 pr-1.5 pl-3 shadow-xl">
          <StatusIcon tone={toast.tone} />
          <p className="wrap-anywhere">{toast.message}</p>
          <Button variant="quiet" icon={X} label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </section>
  );
}
