import type { ComponentProps, ReactNode } from 'react';
import { DialogOutlet } from '@/components/ui/dialog/dialog-outlet';
import { Page } from '@/components/ui/layout';
import { Bar } from './bar';

/** A page that belongs to no lab. */
export function PlainPage({
  isNarrow,
  ...page
}: ComponentProps<typeof Page> & { isNarrow?: boolean }): ReactNode {
  return (
    <>
      <Bar />
      <DialogOutlet>
        <main className="overflow-y-auto">
          <div className={isNarrow ? 'mx-auto mt-12 max-w-lg' : 'mx-auto max-w-6xl'}>
            <Page {...page} />
          </div>
        </main>
      </DialogOutlet>
    </>
  );
}
