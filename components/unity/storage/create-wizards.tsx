import type { ReactNode } from 'react';
import { Wizard } from '@/components/console/wizard';
import { TieringPolicyField } from '@/components/fast/vp-fields';
import { Checkbox } from '@/components/ui/form/choices';
import {
  FieldGrid,
  NumberField,
  SelectField,
  TextField,
  namedOptions,
} from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { Fact, Facts } from '@/components/ui/layout';
import { formatBytes } from '@/engine/core/units';
import { DEFAULT_TIERING_POLICY, TIERING_POLICY_LABELS } from '@/engine/fast/vp/terms';
import { NO_VALUE, formatNumber, yesNo } from '@/lib/client/format';
import { useDryRun, useView, type CommandOf } from '../api';

export function CreateLunsWizard(): ReactNode {
  const pools = useView('pools');
  const { licenses, refusals } = useView('system');
  const draft = useDraft({
    count: 1,
    name: '',
    description: '',
    pool: pools.at(0)?.id ?? '',
    sizeGB: 100,
    thin: true,
    tieringPolicy: DEFAULT_TIERING_POLICY,
  });
  const { tieringPolicy, ...values } = draft.values;
  const pool = pools.find(({ id }) => id === values.pool);
  const command: CommandOf<'lun.create'> = {
    type: 'lun.create',
    ...values,
    ...(licenses.fastVp && { tieringPolicy }),
  };

  const configure = (
    <>
      <FieldGrid>
        <TextField label="Name" {...draft.bind('name')} />
        <NumberField label="Number of LUNs" {...draft.bind('count')} />
        <TextField label="Description" className="col-span-2" {...draft.bind('description')} />
        <SelectField
          label="Pool"
          hint={pool && `${formatBytes(pool.freeBytes)} free`}
          options={namedOptions(pools)}
          {...draft.bind('pool')}
        />
        <NumberField label="Size (GB)" {...draft.bind('sizeGB')} />
        {licenses.fastVp && (
          <TieringPolicyField className="col-span-2" {...draft.bind('tieringPolicy')} />
        )}
      </FieldGrid>
      <Checkbox
        label="Thin"
        hint="Takes space from the pool only as it is written."
        {...draft.bind('thin')}
      />
    </>
  );

  return (
    <Wizard
      title="Create LUNs"
      command={command}
      refusal={refusals.createLun}
      hasUnsavedChanges={draft.isChanged}
      steps={[
        {
          title: 'Configure',
          heading: 'Configure LUNs',
          check: command,
          content: configure,
        },
      ]}
      summary={<Summary command={command} poolName={pool?.name} />}
    />
  );
}

function Summary({
  command,
  poolName,
}: {
  command: CommandOf<'lun.create'>;
  poolName?: string;
}): ReactNode {
  const preview = useDryRun(command).data?.preview;
  const names = preview?.names ?? [command.name];
  return (
    <Facts>
      <Fact label="Name">{names.length > 1 ? `${names[0]} to ${names.at(-1)}` : names[0]}</Fact>
      <Fact label="Number of LUNs">{command.count}</Fact>
      <Fact label="Pool">{poolName}</Fact>
      <Fact label="Size">{formatNumber(command.sizeGB, 1)} GB</Fact>
      <Fact label="Thin">{yesNo(command.thin!)}</Fact>
      {command.tieringPolicy && (
        <Fact label="Tiering Policy">{TIERING_POLICY_LABELS[command.tieringPolicy]}</Fact>
      )}
      <Fact label="Allocated at once">
        {preview ? formatBytes(preview.allocatedBytes) : NO_VALUE}
      </Fact>
    </Facts>
  );
}
