import type { ReactNode } from 'react';
import { Wizard } from '@/components/console/wizard';
import { TieringPolicyField } from '@/components/fast/vp-fields';
import type { Reason } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/form/choices';
import {
  FieldGrid,
  NumberField,
  SelectField,
  TextField,
  namedOptions,
  plainOptions,
} from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { Fact, Facts } from '@/components/ui/layout';
import { formatBytes } from '@/engine/core/units';
import { DEFAULT_TIERING_POLICY, TIERING_POLICY_LABELS } from '@/engine/fast/vp/terms';
import type { StoragePreview } from '@/engine/systems/unity/commands/storage';
import { DATASTORE_TYPES, PROTOCOLS } from '@/engine/systems/unity/objects';
import { NO_VALUE, formatNumber, yesNo } from '@/lib/client/format';
import { useUntypedDryRun } from '@/lib/client/hooks';
import { useView, type UnityCommand } from '../api';
import { HostsField, PoolField, namesOf } from './fields';

interface StorageWizardProps {
  title: string;
  type: 'lun.create' | 'fileSystem.create' | 'datastore.create' | 'vvol.create';
  refusal: Reason;
  /** What this kind adds: to the command, the Configure step and the summary. */
  own: {
    fields: object;
    isChanged: boolean;
    controls: ReactNode;
    facts: Record<string, ReactNode>;
  };
  hasPool?: boolean;
  hasAccess?: boolean;
  canBeThick?: boolean;
}

function StorageWizard({
  title,
  type,
  refusal,
  own,
  hasPool = true,
  hasAccess = false,
  canBeThick = true,
}: StorageWizardProps): ReactNode {
  const pools = useView('pools');
  const allHosts = useView('hosts');
  const { licenses } = useView('system');
  const draft = useDraft({
    ...{
      name: '',
      description: '',
      sizeGB: 100,
      thin: true,
      tieringPolicy: DEFAULT_TIERING_POLICY,
    },
    pool: pools.at(0)?.id ?? '',
    hosts: [] as string[],
  });
  const { pool, hosts, thin, tieringPolicy, ...values } = draft.values;
  const command = {
    ...{ type, ...values, ...own.fields },
    ...(hasPool && { pool }),
    ...(hasAccess && { hosts }),
    ...(canBeThick && { thin }),
    ...(licenses.fastVp && { tieringPolicy }),
  } as UnityCommand;

  const configure = (
    <>
      <FieldGrid>
        <TextField label="Name" {...draft.bind('name')} />
        <TextField label="Description" {...draft.bind('description')} />
        {own.controls}
        <NumberField label="Size (GB)" {...draft.bind('sizeGB')} />
        {hasPool && <PoolField {...draft.bind('pool')} />}
        {licenses.fastVp && (
          <TieringPolicyField className="col-span-2" {...draft.bind('tieringPolicy')} />
        )}
      </FieldGrid>
      {canBeThick && (
        <Checkbox
          label="Thin"
          hint="Takes space from the pool only as it is written."
          {...draft.bind('thin')}
        />
      )}
    </>
  );
  const facts = {
    ...own.facts,
    ...(hasPool && { Pool: namesOf(pools, [pool]) }),
    Size: `${formatNumber(values.sizeGB, 1)} GB`,
    Thin: yesNo(thin || !canBeThick),
    ...(licenses.fastVp && { 'Tiering Policy': TIERING_POLICY_LABELS[tieringPolicy] }),
    ...(hasAccess && { Hosts: namesOf(allHosts, hosts) }),
  };

  return (
    <Wizard
      {...{ title, command, refusal }}
      hasUnsavedChanges={draft.isChanged || own.isChanged}
      steps={[
        {
          title: 'Configure',
          heading: title.replace('Create', 'Configure'),
          check: command,
          content: configure,
        },
        hasAccess && {
          title: 'Access',
          heading: 'Configure Access',
          content: <HostsField {...draft.bind('hosts')} />,
        },
      ]}
      summary={<Summary command={command} name={values.name} facts={facts} />}
    />
  );
}

function Summary({
  command,
  name,
  facts,
}: {
  command: UnityCommand;
  name: string;
  facts: Record<string, ReactNode>;
}): ReactNode {
  const preview = useUntypedDryRun<StoragePreview>(command).data?.preview;
  const names = preview?.names ?? [name];
  return (
    <Facts>
      <Fact label="Name">{names.length > 1 ? `${names[0]} to ${names.at(-1)}` : names[0]}</Fact>
      {Object.entries(facts).map(([label, value]) => (
        <Fact key={label} label={label}>
          {value}
        </Fact>
      ))}
      <Fact label="Allocated at once">
        {preview ? formatBytes(preview.allocatedBytes) : NO_VALUE}
      </Fact>
    </Facts>
  );
}

export function CreateLunsWizard(): ReactNode {
  const { values, isChanged, bind } = useDraft({ count: 1 });
  const own = {
    fields: values,
    isChanged,
    controls: <NumberField label="Number of LUNs" {...bind('count')} />,
    facts: { 'Number of LUNs': values.count },
  };
  return (
    <StorageWizard
      title="Create LUNs"
      type="lun.create"
      refusal={useView('system').refusals.createLun}
      own={own}
      hasAccess
    />
  );
}

export function CreateFileSystemWizard(): ReactNode {
  const servers = useView('nas-servers');
  const { values, isChanged, bind } = useDraft({
    nasServer: servers.at(0)?.id ?? '',
    protocol: PROTOCOLS[0] as string,
  });
  const controls = (
    <>
      <SelectField label="NAS Server" options={namedOptions(servers)} {...bind('nasServer')} />
      <SelectField
        label="Protocol"
        options={plainOptions<string>(PROTOCOLS)}
        {...bind('protocol')}
      />
    </>
  );
  const own = {
    fields: values,
    isChanged,
    controls,
    facts: { 'NAS Server': namesOf(servers, [values.nasServer]), Protocol: values.protocol },
  };
  return (
    <StorageWizard
      title="Create File System"
      type="fileSystem.create"
      refusal={useView('system').refusals.createFileSystem}
      own={own}
    />
  );
}

export function CreateDatastoreWizard(): ReactNode {
  const servers = useView('nas-servers');
  const { values, isChanged, bind } = useDraft({
    datastoreType: DATASTORE_TYPES[0] as string,
    nasServer: servers.at(0)?.id ?? '',
  });
  const { datastoreType, nasServer } = values;
  const isNfs = datastoreType === 'NFS';
  const noServer =
    servers.length === 0 ? { detail: 'Create a NAS server first, under File.' } : null;
  const own = {
    fields: { datastoreType, ...(isNfs && nasServer && { nasServer }) },
    isChanged,
    controls: (
      <>
        <SelectField
          label="Type"
          options={plainOptions<string>(DATASTORE_TYPES)}
          {...bind('datastoreType')}
        />
        {isNfs && (
          <SelectField
            label="NAS Server"
            refusal={noServer}
            options={namedOptions(servers)}
            {...bind('nasServer')}
          />
        )}
      </>
    ),
    facts: { Type: datastoreType, ...(isNfs && { 'NAS Server': namesOf(servers, [nasServer]) }) },
  };
  const { refusals } = useView('system');
  return (
    <StorageWizard
      title="Create Datastore"
      type="datastore.create"
      refusal={refusals.createDatastore}
      own={own}
      hasAccess={datastoreType === 'VMFS'}
      canBeThick={datastoreType !== 'vVol'}
    />
  );
}

export function CreateVvolWizard(): ReactNode {
  const datastores = useView('datastores').filter(({ variant }) => variant === 'vVol');
  const { values, isChanged, bind } = useDraft({ datastore: datastores.at(0)?.id ?? '' });
  const controls = (
    <SelectField
      label="Datastore"
      hint="On a real array, vSphere makes vVols."
      options={namedOptions(datastores)}
      {...bind('datastore')}
    />
  );
  const own = {
    fields: values,
    isChanged,
    controls,
    facts: { Datastore: namesOf(datastores, [values.datastore]) },
  };
  return (
    <StorageWizard
      title="Create vVol"
      type="vvol.create"
      refusal={useView('system').refusals.createVvol}
      own={own}
      hasPool={false}
    />
  );
}
