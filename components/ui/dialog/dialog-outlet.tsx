import { createContext, useState, type ReactNode } from 'react';
import { useDialogStack } from '@/components/browser/stores';

export const DialogLayer = createContext<HTMLElement | null>(null);

/**
 * The area that dialogs cover. They make only this area inert, not the whole page as a library's
 * modal would, so the lab's clock can be moved while a job or a relocation is being watched.
 */
export function DialogOutlet({ children }: { children: ReactNode }): ReactNode {
  const [layer, setLayer] = useState<HTMLElement | null>(null);
  const isCovered = useDialogStack(({ stack }) => stack.length > 0);
  return (
    <div className="relative min-h-0 min-w-0 flex-1">
      <div
        inert={isCovered}
        aria-hidden={isCovered || undefined}
        className="isolate flex h-full flex-col"
      >
        <DialogLayer value={layer}>{children}</DialogLayer>
      </div>
      <div ref={setLayer} />
    </div>
  );
}
