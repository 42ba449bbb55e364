import type { ComponentType, ReactNode } from 'react';
import { useParam } from '@/components/browser/location';
import { Notice } from '../notice';
import { CloseFooter, Dialog, DialogBody } from './dialog';
import { DialogBoundary } from './dialog-boundary';

interface RoutedDialogsProps<Item> {
  dialogs?: Record<string, ComponentType>;
  /** Dialogs about one of `items`, which the URL names by id. */
  itemDialogs?: Record<string, ComponentType<{ item: Item }>>;
  items?: Item[];
}

/** Shows whichever of a page's dialogs its URL asks for. */
export function RoutedDialogs<Item extends { id: string }>(
  props: RoutedDialogsProps<Item>,
): ReactNode {
  const { dialogs = {}, itemDialogs = {}, items = [] } = props;
  const name = useParam('dialog') ?? '';
  const id = useParam('id');
  const item = items.find((candidate) => candidate.id === id);

  let dialog: ReactNode = null;
  if (Object.hasOwn(dialogs, name)) {
    const Chosen = dialogs[name];
    dialog = <Chosen />;
  } else if (Object.hasOwn(itemDialogs, name)) {
    const Chosen = itemDialogs[name];
    dialog = item ? (
      <Chosen key={id} item={item} />
    ) : (
      <UnavailableDialog
        title="Not found"
        reason={`There is no “${id}” here. It may have been deleted.`}
      />
    );
  }
  return dialog && <DialogBoundary>{dialog}</DialogBoundary>;
}

/** What a link to a dialog opens when the dialog makes no sense any more. */
export function UnavailableDialog({ title, reason }: { title: string; reason: string }): ReactNode {
  return (
    <Dialog title={title}>
      <DialogBody>
        <Notice tone="info">{reason}</Notice>
      </DialogBody>
      <CloseFooter />
    </Dialog>
  );
}
