import type { ReactNode } from 'react';
import { useUntypedView } from '@/components/browser/hooks';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { NumberField, SelectField } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import type { KindFacts } from '@/engine/drives/catalogue';

interface InstallProps {
  /** A system's own fields of `drives.add`, and their controls. */
  fields?: object;
  children?: ReactNode;
}

export function InstallDrivesDialog({ fields, children }: InstallProps): ReactNode {
  const catalogue = useUntypedView<KindFacts[]>('drive-catalogue');
  const draft = useDraft({ label: catalogue[0].label, count: 5 });
  const { driveType, driveSizeGB, rpm } = catalogue.find(
    ({ label }) => label === draft.values.label,
  )!;
  return (
    <CommandDialog
      title="Install Drives"
      submitLabel="Install"
      command={{
        type: 'drives.add',
        driveType,
        driveSizeGB,
        rpm,
        count: draft.values.count,
        ...fields,
      }}
      hasUnsavedChanges={draft.isChanged}
    >
      <p className="text-muted">
        This stands for sliding new drives into free slots. Enclosures are added as needed.
      </p>
      <SelectField
        label="Drive type"
        options={catalogue.map(({ label }) => ({ value: label, label }))}
        {...draft.bind('label')}
      />
      <NumberField label="Count" {...draft.bind('count')} />
      {children}
    </CommandDialog>
  );
}
