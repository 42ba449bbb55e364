import { useState, type ReactNode } from 'react';
import { UnsavedChanges } from '../form/form';
import { Tabs, type Tab } from '../tabs';
import { CloseFooter, Dialog } from './dialog';

export function PropertiesDialog({
  name,
  tabs,
  footnote,
}: {
  name: string;
  tabs: (Tab | false)[];
  /** Shown under every tab. */
  footnote?: ReactNode;
}): ReactNode {
  const [hasUnsavedChanges, setUnsavedChanges] = useState(false);
  return (
    <Dialog title={`${name} Properties`} size="large" hasUnsavedChanges={hasUnsavedChanges}>
      <UnsavedChanges value={setUnsavedChanges}>
        <Tabs label="Properties" place="dialog" tabs={tabs} />
      </UnsavedChanges>
      {footnote}
      <CloseFooter />
    </Dialog>
  );
}
