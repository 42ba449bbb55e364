import { useState, type ReactNode } from 'react';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { UnavailableDialog } from '@/components/ui/dialog/routed-dialogs';
import {
  FieldGrid,
  NumberField,
  SelectField,
  plainOptions,
  type Option,
} from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { Notice } from '@/components/ui/notice';
import { NODE_MODELS, SSD_SIZES_GB } from '@/engine/systems/onefs/models';
import type { Version } from '@/engine/systems/onefs/terms';
import type { NodePoolView } from '@/engine/systems/onefs/views/smartpools';
import { capitalize } from '@/lib/protocol/format';
import { useDryRun, useView, type CommandOf, type OnefsCommand } from '../api';

export function driveLabel(sizeGB: number): string {
  return sizeGB < 1000 ? `${sizeGB} GB` : `${sizeGB / 1000} TB`;
}

function sizeOptions(sizesGB: number[]): Option<number>[] {
  return sizesGB.toSorted((a, b) => a - b).map((value) => ({ value, label: driveLabel(value) }));
}

const MODEL_OPTIONS = Object.entries(NODE_MODELS).map(([value, { role }]) => ({
  value,
  label: `${value} (${capitalize(role)})`,
}));

export function AddNodesDialog(): ReactNode {
  const first = useView('node-pools').at(0);
  const [name, setName] = useState(first?.model ?? 'H500');
  const model = NODE_MODELS[name];
  const draft = useDraft({
    count: model.role === 'accelerator' ? 1 : 4,
    driveSizeGB: model.driveSizesGB[0],
    ssdCount:
      name === first?.model && model.mostSsds > 0 ? first.ssdSizesGB.length : model.usualSsds,
    ssdSizeGB: SSD_SIZES_GB.find((size) => size === first?.ssdSizesGB[0]) ?? 1600,
  });
  const command: CommandOf<'nodes.add'> = { type: 'nodes.add', model: name, ...draft.values };
  const { data, error } = useDryRun(command);
  const choose = (value: string): void => {
    setName(value);
    draft.reset();
  };
  return (
    <CommandDialog
      title="Add Nodes"
      size="medium"
      submitLabel="Add"
      command={command}
      doneMessage="The nodes have joined the cluster."
    >
      <FieldGrid>
        <SelectField label="Model" options={MODEL_OPTIONS} value={name} onChange={choose} />
        <NumberField label="Nodes" min={1} {...draft.bind('count')} />
      </FieldGrid>
      {model.driveCount > 0 && (
        <FieldGrid columns={3}>
          <SelectField
            label="Data drive size"
            options={sizeOptions(model.driveSizesGB)}
            {...draft.bind('driveSizeGB')}
          />
          {model.mostSsds > 0 && (
            <>
              <NumberField
                label="SSDs in each"
                min={0}
                max={model.mostSsds}
                {...draft.bind('ssdCount')}
              />
              <SelectField
                label="SSD size"
                options={sizeOptions(SSD_SIZES_GB)}
                {...draft.bind('ssdSizeGB')}
              />
            </>
          )}
        </FieldGrid>
      )}
      {data?.preview?.pool && !error && (
        <Notice tone="info">
          They will {data.preview.isNewPool ? 'form the new' : 'join the'} node pool{' '}
          {data.preview.pool}.
        </Notice>
      )}
    </CommandDialog>
  );
}

export function UpgradeDialog(): ReactNode {
  const { version: current, newerVersions } = useView('system');
  const [version, setVersion] = useState(newerVersions.at(-1));
  if (!version)
    return (
      <UnavailableDialog title="Upgrade OneFS" reason={`OneFS ${current} is the newest here.`} />
    );
  return (
    <CommandDialog<OnefsCommand>
      title="Upgrade OneFS"
      submitLabel="Upgrade"
      command={{ type: 'system.upgrade', version }}
      doneMessage={`The cluster runs OneFS ${version}.`}
    >
      <SelectField<Version>
        label="Version"
        hint="Flash nodes gain Direct Read in 9.5, Direct Write in 9.7 and software journal mirroring in 9.11."
        options={plainOptions(newerVersions)}
        value={version}
        onChange={setVersion}
      />
    </CommandDialog>
  );
}

export function InstallSsdsDialog({
  item: { id, name, ssdSizesGB },
}: {
  item: NodePoolView;
}): ReactNode {
  const draft = useDraft({ count: 1, driveSizeGB: ssdSizesGB.at(0) ?? 1600 });
  return (
    <CommandDialog<OnefsCommand>
      title={`Install SSDs in ${name}`}
      submitLabel="Install"
      command={{ type: 'drives.add', nodePool: id, ...draft.values }}
      doneMessage="The SSDs have been installed."
    >
      <FieldGrid>
        <NumberField label="SSDs for each node" min={1} {...draft.bind('count')} />
        <SelectField
          label="SSD size"
          options={sizeOptions(SSD_SIZES_GB)}
          {...draft.bind('driveSizeGB')}
        />
      </FieldGrid>
    </CommandDialog>
  );
}
