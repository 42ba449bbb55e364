import type { ReactNode } from 'react';
import { ShowAsCommand } from '@/components/console/show-as-command';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { UnavailableDialog } from '@/components/ui/dialog/routed-dialogs';
import { Checkbox, RadioGroup } from '@/components/ui/form/choices';
import {
  FieldGrid,
  NumberField,
  SelectField,
  TextField,
  namedOptions,
  plainOptions,
} from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { formatBytes } from '@/engine/core/units';
import { STORAGE_PROCESSORS } from '@/engine/fast/resource-kinds';
import { DEFAULT_TIERING_POLICY } from '@/engine/fast/vp/terms';
import type { LunPolicy } from '@/engine/systems/vnx2/terms';
import type { PoolView, RaidGroupView } from '@/engine/systems/vnx2/views/storage';
import { useView, type VnxCommand } from '../api';
import { FastCacheField, PolicyField, WriteCacheField } from '../fields';
import { TabbedFields } from '../tabbed-fields';

const TITLE = 'Create LUN';
const OWNERS = ['Auto', ...STORAGE_PROCESSORS] as const;

type Homes = Record<'Pool' | 'RAID Group', (PoolView | RaidGroupView)[]>;

export function CreateLunDialog(): ReactNode {
  const refusal = useView('system').refusals.createLun;
  const homes: Homes = { Pool: useView('pools'), 'RAID Group': useView('raid-groups') };
  const [firstType, ...otherTypes] = (Object.keys(homes) as (keyof Homes)[]).filter(
    (type) => homes[type].length > 0,
  );
  if (refusal || !firstType)
    return (
      <UnavailableDialog
        title={TITLE}
        reason={refusal?.detail ?? 'There is no pool or RAID group.'}
      />
    );
  return <CreateForm homes={homes} types={[firstType, ...otherTypes]} />;
}

function CreateForm({ homes, types }: { homes: Homes; types: (keyof Homes)[] }): ReactNode {
  const { next, licenses, refusals } = useView('system');
  const draft = useDraft({
    homeType: types[0],
    homeId: '',
    name: '',
    number: next.lunNumber,
    count: 1,
    sizeGB: 100,
    thin: !refusals.thin,
    owner: 'Auto' as (typeof OWNERS)[number],
    tieringPolicy: DEFAULT_TIERING_POLICY as LunPolicy,
    useFastCache: licenses.fastCache,
    useWriteCache: true,
  });
  const {
    homeId,
    name,
    number,
    count,
    sizeGB,
    thin,
    owner,
    tieringPolicy,
    useFastCache,
    useWriteCache,
  } = draft.values;
  const homeType = types.find((type) => type === draft.values.homeType) ?? types[0];
  const home = homes[homeType].find(({ id }) => id === homeId) ?? homes[homeType][0];
  const isClassic = homeType === 'RAID Group';
  const common = {
    name: name || undefined,
    number,
    count,
    sizeGB,
    sp: owner === 'Auto' ? undefined : owner,
  };
  const command: VnxCommand = isClassic
    ? { type: 'lun.bind', raidGroup: home.id, ...common, useFastCache, useWriteCache }
    : {
        type: 'lun.create',
        pool: home.id,
        ...common,
        thin,
        ...(licenses.fastVp && { tieringPolicy }),
      };

  const general = (
    <>
      <RadioGroup
        label="Storage Pool Type"
        className="flex gap-6"
        options={plainOptions(types)}
        {...draft.bind('homeType')}
        value={homeType}
      />
      <FieldGrid>
        <SelectField
          label="Storage Pool for new LUN"
          hint={`${formatBytes(home.freeBytes)} free. RAID type: ${home.raid}.`}
          options={namedOptions(homes[homeType])}
          {...draft.bind('homeId')}
          value={home.id}
        />
        <TextField
          label="LUN Name"
          hint="If empty, a LUN is named after its ID."
          {...draft.bind('name')}
        />
      </FieldGrid>
      <FieldGrid columns={3}>
        <NumberField label="User Capacity (GB)" {...draft.bind('sizeGB')} />
        <NumberField label="LUN ID" min={0} {...draft.bind('number')} />
        <NumberField label="Number of LUNs to create" min={1} {...draft.bind('count')} />
      </FieldGrid>
      {!isClassic && (
        <Checkbox
          label="Thin"
          hint="It takes space from the pool only as it is written."
          refusal={refusals.thin}
          {...draft.bind('thin')}
        />
      )}
    </>
  );
  const advanced = (
    <>
      <RadioGroup
        label="Default Owner"
        className="flex gap-6"
        options={plainOptions(OWNERS)}
        {...draft.bind('owner')}
      />
      {isClassic ? (
        <>
          <WriteCacheField {...draft.bind('useWriteCache')} />
          <FastCacheField scope="this LUN" {...draft.bind('useFastCache')} />
        </>
      ) : (
        <PolicyField {...draft.bind('tieringPolicy')} />
      )}
    </>
  );
  return (
    <CommandDialog
      title={TITLE}
      size="large"
      command={command}
      hasUnsavedChanges={draft.isChanged}
      doneMessage={count === 1 ? 'The LUN has been created.' : 'The LUNs have been created.'}
    >
      <TabbedFields general={general} advanced={advanced} />
      <ShowAsCommand command={command} />
    </CommandDialog>
  );
}
