import type { ReactNode } from 'react';
import { ReadBoundary } from '../read-boundary';
import { CloseFooter, Dialog, DialogBody } from './dialog';

/** Holds a dialog back until its reads are in, and stands in for it if one is refused. */
export function DialogBoundary({
  onClose,
  children,
}: {
  onClose?: () => void;
  children: ReactNode;
}): ReactNode {
  const around = (failure: ReactNode): ReactNode => (
    <Dialog title="This window could not be shown" onClose={onClose}>
      <DialogBody>{failure}</DialogBody>
      <CloseFooter onClose={onClose} />
    </Dialog>
  );
  return <ReadBoundary around={around}>{children}</ReadBoundary>;
}
