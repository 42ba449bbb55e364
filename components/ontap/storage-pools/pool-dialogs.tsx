import type { ReactNode } from 'react';
import { describeError } from '@/components/browser/errors';
import { showJob } from '@/components/console/job-progress';
import { ShowAsCommand } from '@/components/console/show-as-command';
import { CommandDialog, DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { CheckboxGroup } from '@/components/ui/form/choices';
import { FieldGrid, NumberField, SelectField, TextField } from '@/components/ui/form/fields';
import { useDraft, type Binding } from '@/components/ui/form/use-draft';
import { Fact, Facts } from '@/components/ui/layout';
import { Notice } from '@/components/ui/notice';
import { formatBytes, plural } from '@/engine/core/units';
import type { StoragePoolView } from '@/engine/systems/ontap/views/storage-pools';
import { freeName } from '@/lib/protocol/format';
import { useDryRun, useView, type CommandOf, type OntapCommand } from '../api';

type Props = { item: StoragePoolView };

const NONE_CHOSEN = { detail: 'Choose some SSDs.' };

function SpareSsds({
  usableBytes,
  ...binding
}: Binding<string[]> & { usableBytes?: number }): ReactNode {
  const spares = useView('drives').filter(
    (disk) =>
      disk.usage === 'spare' &&
      disk.driveType === 'SSD' &&
      (usableBytes ?? disk.usableBytes) === disk.usableBytes,
  );
  if (spares.length === 0)
    return (
      <Notice tone="info">
        There is no spare SSD{usableBytes ? ' of this size' : ''}. Install some under Disks.
      </Notice>
    );
  return (
    <CheckboxGroup
      label="Spare SSDs"
      className="grid grid-cols-4 gap-x-3 gap-y-2"
      options={spares.map(({ id, driveSizeGB, node }) => ({
        value: id,
        label: id,
        hint: `${driveSizeGB} GB, ${node.name}`,
      }))}
      {...binding}
    />
  );
}

function Preview({ error, children }: { error: Error | null; children: ReactNode }): ReactNode {
  return (
    <div role="status" aria-label="Preview">
      {error ? (
        <Notice tone="info">{describeError(error)}</Notice>
      ) : (
        <Facts className="gap-y-1!">{children}</Facts>
      )}
    </div>
  );
}

export function CreatePoolDialog(): ReactNode {
  const draft = useDraft({ name: freeName('sp', useView('storage-pools')), disks: [] as string[] });
  const command: CommandOf<'storagePool.create'> = { type: 'storagePool.create', ...draft.values };
  const isEmpty = draft.values.disks.length === 0;
  const { data, error } = useDryRun(isEmpty ? null : command);
  return (
    <CommandDialog
      title="Create Storage Pool"
      size="medium"
      command={command}
      refusal={isEmpty ? NONE_CHOSEN : null}
      hasUnsavedChanges={draft.isChanged}
      onJob={showJob}
    >
      <TextField label="Name" className="w-72" {...draft.bind('name')} />
      <SpareSsds {...draft.bind('disks')} />
      <Preview error={error}>
        {data?.preview && (
          <Fact label="Allocation units">
            4 of {formatBytes(data.preview.unitBytes)} with parity, two for each node
          </Fact>
        )}
      </Preview>
      {data && !error && <ShowAsCommand command={command} />}
    </CommandDialog>
  );
}

export function AddSsdsDialog({ item: pool }: Props): ReactNode {
  const draft = useDraft({ disks: [] as string[] });
  const command: CommandOf<'storagePool.add'> = {
    type: 'storagePool.add',
    storagePool: pool.id,
    ...draft.values,
  };
  const isEmpty = draft.values.disks.length === 0;
  const { data, error } = useDryRun(isEmpty ? null : command);
  const growth = data?.preview;
  return (
    <CommandDialog
      title={`Add SSDs to ${pool.name}`}
      size="medium"
      submitLabel="Add"
      command={command}
      refusal={isEmpty ? NONE_CHOSEN : null}
      hasUnsavedChanges={draft.isChanged}
      doneMessage={`${pool.name} has grown.`}
    >
      <p className="text-muted">
        Every allocation unit grows, and with it the cache of each aggregate that has one. SSDs
        cannot be taken out again.
      </p>
      <SpareSsds usableBytes={pool.totalBytes / pool.disks.length} {...draft.bind('disks')} />
      <Preview error={error}>
        {growth && (
          <Fact label="Each unit">
            {formatBytes(growth.unitBytes.before)} to {formatBytes(growth.unitBytes.after)}
          </Fact>
        )}
        {growth?.aggregates.map(({ name, beforeBytes, addedBytes }) => (
          <Fact key={name} label={`Cache of ${name}`}>
            Grows by {formatBytes(addedBytes)}, to {formatBytes(beforeBytes + addedBytes)}
          </Fact>
        ))}
      </Preview>
    </CommandDialog>
  );
}

export function ReassignDialog({ item: pool }: Props): ReactNode {
  const nodes = useView('nodes').map((node) => ({
    ...node,
    free: pool.units.filter((unit) => unit.use === null && unit.node.id === node.id).length,
  }));
  const draft = useDraft({
    fromNode: nodes.toSorted((a, b) => b.free - a.free)[0].id,
    allocationUnits: 1,
  });
  const to = nodes.find(({ id }) => id !== draft.values.fromNode)!;
  return (
    <CommandDialog<OntapCommand>
      title={`Reassign Units of ${pool.name}`}
      submitLabel="Reassign"
      command={{
        type: 'storagePool.reassign',
        storagePool: pool.id,
        toNode: to.id,
        ...draft.values,
      }}
      doneMessage={`${to.name} has the units now.`}
    >
      <FieldGrid>
        <SelectField
          label="From"
          options={nodes.map(({ id, name, free }) => ({
            value: id,
            label: `${name} (${free} free)`,
          }))}
          {...draft.bind('fromNode')}
        />
        <NumberField label="Allocation units" min={1} {...draft.bind('allocationUnits')} />
      </FieldGrid>
      <p className="text-muted">
        They go to {to.name}, which has {plural(to.free, 'unallocated unit')}. An aggregate takes
        only units that its own node owns.
      </p>
    </CommandDialog>
  );
}

export function DeletePoolDialog({ item: { id, name } }: Props): ReactNode {
  return (
    <DeleteDialog<OntapCommand>
      noun="Storage Pool"
      name={name}
      command={{ type: 'storagePool.delete', storagePool: id }}
      consequence="Its SSDs become spares."
    />
  );
}
