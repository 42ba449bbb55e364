import type { ReactNode } from 'react';
import { showJob } from '@/components/console/job-progress';
import { ShowAsCommand } from '@/components/console/show-as-command';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import {
  FieldGrid,
  NumberField,
  SelectField,
  TextField,
  namedOptions,
  optionsOf,
} from '@/components/ui/form/fields';
import { useDraft, type Binding } from '@/components/ui/form/use-draft';
import { Figure } from '@/components/ui/layout';
import { Notice } from '@/components/ui/notice';
import { formatBytes } from '@/engine/core/units';
import { RAID_LABELS, type RaidType } from '@/engine/systems/ontap/terms';
import type { AggregateView } from '@/engine/systems/ontap/views/aggregates';
import { freeName } from '@/lib/protocol/format';
import { useDryRun, useView, type CommandOf } from '../api';
import { byCount, spareKinds, type SpareKind } from '../disks/disk-words';
import { LivePreview } from './layout-preview';

const NO_SPARES = { detail: 'That node has no spare HDD that fits.' };

function KindField({ kinds, ...binding }: Binding<string> & { kinds: SpareKind[] }): ReactNode {
  return (
    <SelectField
      label="Disk type"
      options={kinds.map(({ id, label }) => ({ value: id, label }))}
      {...binding}
    />
  );
}

export function CreateAggregateDialog(): ReactNode {
  const nodes = useView('nodes');
  const draft = useDraft({
    name: freeName('aggr', useView('aggregates')),
    node: nodes.toSorted((a, b) => b.spareHdds - a.spareHdds)[0].id,
    kindId: '',
    count: 5,
    raidType: '' as RaidType | '',
  });
  const { name, node, kindId, count, raidType } = draft.values;
  const kinds = spareKinds(
    useView('drives').filter((disk) => disk.driveType !== 'SSD' && disk.node.id === node),
  );
  const kind = kinds.find(({ id }) => id === kindId) ?? kinds.at(0);
  const command: CommandOf<'aggregate.create'> = {
    type: 'aggregate.create',
    name,
    node,
    raidType: raidType || undefined,
    ...(kind && { ...byCount(kind, count), driveType: kind.disks[0].driveType as 'SAS' | 'FSAS' }),
  };
  const { data, error } = useDryRun(kind ? command : null);
  return (
    <CommandDialog
      title="Create Aggregate"
      size="medium"
      command={command}
      refusal={kind ? null : NO_SPARES}
      hasUnsavedChanges={draft.isChanged}
      onJob={showJob}
    >
      <FieldGrid columns={3}>
        <TextField label="Name" {...draft.bind('name')} />
        <SelectField label="Node" options={namedOptions(nodes)} {...draft.bind('node')} />
        <SelectField
          label="RAID type"
          options={optionsOf({ '': 'Usual for the disks', ...RAID_LABELS })}
          {...draft.bind('raidType')}
        />
      </FieldGrid>
      {kind ? (
        <>
          <FieldGrid>
            <KindField kinds={kinds} {...draft.bind('kindId')} value={kind.id} />
            <NumberField label="Number of disks" min={1} {...draft.bind('count')} />
          </FieldGrid>
          <LivePreview preview={data?.preview} error={error}>
            <Figure label="Usable size">{formatBytes(data?.preview?.totalBytes ?? 0)}</Figure>
          </LivePreview>
          {!error && <ShowAsCommand command={command} />}
        </>
      ) : (
        <Notice tone="info">{NO_SPARES.detail}</Notice>
      )}
    </CommandDialog>
  );
}

export function AddDisksDialog({
  item: { id, name, node, hdd },
}: {
  item: AggregateView;
}): ReactNode {
  const draft = useDraft({ kindId: '', count: 1 });
  const kinds = spareKinds(
    useView('drives').filter(
      (disk) => disk.driveType === hdd.driveType && disk.node.id === node.id,
    ),
  );
  const kind = kinds.find((each) => each.id === draft.values.kindId) ?? kinds.at(0);
  const command: CommandOf<'aggregate.expand'> = {
    type: 'aggregate.expand',
    aggregate: id,
    ...(kind && byCount(kind, draft.values.count)),
  };
  const { data, error } = useDryRun(kind ? command : null);
  return (
    <CommandDialog
      title={`Add HDDs to ${name}`}
      size="medium"
      command={command}
      refusal={kind ? null : NO_SPARES}
      hasUnsavedChanges={draft.isChanged}
      doneMessage={`${name} has grown.`}
    >
      {kind ? (
        <>
          <FieldGrid>
            <KindField kinds={kinds} {...draft.bind('kindId')} value={kind.id} />
            <NumberField label="Number of disks" min={1} {...draft.bind('count')} />
          </FieldGrid>
          <LivePreview preview={data?.preview} error={error}>
            <Figure label="Added">{formatBytes(data?.preview?.addedBytes ?? 0)}</Figure>
            <Figure label="Usable size">{formatBytes(data?.preview?.totalBytes ?? 0)}</Figure>
          </LivePreview>
        </>
      ) : (
        <Notice tone="info">{NO_SPARES.detail}</Notice>
      )}
    </CommandDialog>
  );
}
