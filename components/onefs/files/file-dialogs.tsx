import type { ReactNode } from 'react';
import { useCommand } from '@/components/browser/hooks';
import { ChartedProperties } from '@/components/console/charted-properties';
import { Button } from '@/components/ui/button';
import { CommandDialog, DeleteDialog } from '@/components/ui/dialog/command-dialog';
import { Checkbox } from '@/components/ui/form/choices';
import {
  FieldGrid,
  NumberField,
  SelectField,
  TextField,
  namedOptions,
  optionsOf,
} from '@/components/ui/form/fields';
import { ApplyForm } from '@/components/ui/form/form';
import { useDraft } from '@/components/ui/form/use-draft';
import { Fact, Facts } from '@/components/ui/layout';
import { toastError } from '@/components/ui/toaster';
import { formatBytes } from '@/engine/core/units';
import type { DatasetView } from '@/engine/systems/onefs/views/smartpools';
import { freeName } from '@/lib/protocol/format';
import { useView, type OnefsCommand } from '../api';
import { OnefsChart } from '../charts';
import { PATTERN_OPTIONS, STRATEGY_OPTIONS } from '../fields';

type Props = { item: DatasetView };

const METADATA_PLACES = { ssd: 'On SSD', hdd: 'On HDD', gna: 'Mirrored on SSD by GNA' };

export function CreateDatasetDialog(): ReactNode {
  const draft = useDraft({
    path: freeName('/ifs/project', useView('datasets')),
    kind: 'directory' as DatasetView['kind'],
    sizeGB: 500,
    fileSizeKB: 1024,
    compressed: false,
  });
  return (
    <CommandDialog<OnefsCommand>
      title="Create Directory"
      size="medium"
      command={{ type: 'dataset.create', ...draft.values }}
      hasUnsavedChanges={draft.isChanged}
      doneMessage={`${draft.values.path} has been created.`}
    >
      <FieldGrid>
        <TextField label="Path" {...draft.bind('path')} />
        <SelectField
          label="It is"
          options={optionsOf({ directory: 'A directory of like files', file: 'One file' })}
          {...draft.bind('kind')}
        />
        <NumberField label="Data (GB)" {...draft.bind('sizeGB')} />
        {draft.values.kind === 'directory' && (
          <NumberField
            label="File size (KB)"
            hint="Small files have more metadata."
            {...draft.bind('fileSizeKB')}
          />
        )}
      </FieldGrid>
      <Checkbox
        label="Compressed"
        hint="A read then fetches its whole 128 KB chunk."
        {...draft.bind('compressed')}
      />
    </CommandDialog>
  );
}

function General({ item }: Props): ReactNode {
  const { id, accessPattern, ssdStrategy, coalescer, filenamePrefetch, manual, policy } = item;
  const draft = useDraft({
    nodePool: item.nodePool.id,
    accessPattern,
    ssdStrategy,
    coalescer,
    filenamePrefetch,
  });
  const command = useCommand<OnefsCommand>();
  return (
    <>
      <Facts>
        <Fact label="Data">
          {formatBytes(item.sizeBytes)}
          {item.kind === 'directory' && `, in files of ${formatBytes(item.fileBytes)}`}
          {item.isCompressed && ', compressed'}
        </Fact>
        <Fact label="Stripe">{item.layout}</Fact>
        <Fact label="Metadata">{METADATA_PLACES[item.metadataOn]}</Fact>
        <Fact
          label="Managed by"
          hint={item.isPending ? 'The next SmartPools job will change it.' : undefined}
        >
          {manual.layout || manual.io ? (
            <span className="flex items-center gap-3">
              Hand
              <Button
                runs="dataset.modify"
                busy={command.isPending}
                onClick={() =>
                  command.mutate(
                    { type: 'dataset.modify', dataset: id, managed: true },
                    { onError: toastError },
                  )
                }
              >
                Return to Policies
              </Button>
            </span>
          ) : (
            `The ${policy ?? 'default'} policy`
          )}
        </Fact>
      </Facts>
      <ApplyForm<OnefsCommand>
        draft={draft}
        command={{ type: 'dataset.modify', dataset: id, ...draft.changes }}
      >
        <FieldGrid columns={3}>
          <SelectField
            label="Node pool"
            options={namedOptions(useView('node-pools'))}
            {...draft.bind('nodePool')}
          />
          <SelectField
            label="SSD strategy"
            options={STRATEGY_OPTIONS}
            {...draft.bind('ssdStrategy')}
          />
          <SelectField
            label="Access pattern"
            options={PATTERN_OPTIONS}
            {...draft.bind('accessPattern')}
          />
        </FieldGrid>
        <FieldGrid>
          <Checkbox
            label="SmartCache"
            hint="Coalesces writes, and acknowledges them from the journal."
            {...draft.bind('coalescer')}
          />
          <Checkbox
            label="File name prefetch"
            hint="Reads ahead into the next numbered file."
            {...draft.bind('filenamePrefetch')}
          />
        </FieldGrid>
      </ApplyForm>
    </>
  );
}

export function DatasetProperties({ item }: Props): ReactNode {
  return (
    <ChartedProperties
      item={item}
      general={<General item={item} />}
      Chart={OnefsChart}
      metrics={['readResponseTimeMs', 'prefetchedShare', 'l2DataHitRatio', 'l3DataHitRatio']}
    />
  );
}

export function DeleteDatasetDialog({ item: { id, name, kind } }: Props): ReactNode {
  return (
    <DeleteDialog<OnefsCommand>
      noun={kind === 'file' ? 'File' : 'Directory'}
      name={name}
      command={{ type: 'dataset.delete', dataset: id }}
      consequence="Its blocks leave every cache."
      losesData
    />
  );
}
