import type { ReactNode } from 'react';
import { FaultsDialog } from '@/components/lab/faults/faults-dialog';
import { Button, type Reason } from '@/components/ui/button';
import { CONTROL, Select, namedOptions, type Option } from '@/components/ui/form/fields';
import { useDraft, type Binding } from '@/components/ui/form/use-draft';
import { ErrorNotice } from '@/components/ui/notice';
import { HealthStatus } from '@/components/ui/status';
import { toastDone } from '@/components/ui/toaster';
import { useCommand } from '@/lib/client/hooks';
import { useFastView, type FastCommand } from './api';
import { describeUse } from './drives/columns';

const NO_POOL = { detail: 'There is no pool.' };

/** `children` are a system's own faults, made of `Fault` and `Picker`. */
export function FaultsTool({ children }: { children?: ReactNode }): ReactNode {
  return (
    <FaultsDialog>
      <ArrayFaults>{children}</ArrayFaults>
    </FaultsDialog>
  );
}

function ArrayFaults({ children }: { children: ReactNode }): ReactNode {
  const { health, systemCache, refusals } = useFastView('system');
  const drives = useFastView('drives');
  const pools = useFastView('pools');
  const failed = drives.filter(({ usage }) => usage === 'failed');
  const choice = useDraft({ victim: '', broken: '', fullPool: '', failingPool: '' });
  const pick = <Item extends { id: string }>(items: Item[], id: string): Item | undefined =>
    items.find((item) => item.id === id) ?? items.at(0);
  const victim = pick(drives, choice.values.victim);
  const broken = pick(failed, choice.values.broken);
  const fullPool = pick(pools, choice.values.fullPool);
  const failingPool = pick(pools, choice.values.failingPool);

  const mutation = useCommand<FastCommand>();
  const action = (
    label: string,
    refusal: Reason,
    command: () => FastCommand,
    done: string,
  ): ReactNode => (
    <Button
      className="w-40"
      refusal={refusal}
      busy={mutation.isPending}
      onClick={() => mutation.mutate(command(), { onSuccess: () => toastDone(done) })}
    >
      {label}
    </Button>
  );
  const isWriteCacheOn = systemCache.writeCacheEnabled;

  return (
    <>
      <div role="status" className="flex gap-2">
        <span className="shrink-0 text-muted">System status</span>{' '}
        <HealthStatus health={health} explained />
      </div>
      <div className="divide-y rounded-lg border">
        <Fault
          title="Drive failure"
          effect="Its RAID group or FAST Cache pair is degraded until a spare has been rebuilt."
        >
          <Picker
            label="Drive to fail"
            options={drives.map((drive) => ({
              value: drive.id,
              label: `${drive.name} (${describeUse(drive)})`,
            }))}
            {...choice.bind('victim')}
            value={victim?.id ?? ''}
          />
          {action(
            'Fail Drive',
            victim ? victim.refusals.fail : { detail: 'There is no drive.' },
            () => ({ type: 'drive.fail', drive: victim!.id }),
            `${victim?.name} has failed.`,
          )}
        </Fault>
        <Fault
          title="Drive replacement"
          effect="The new drive is rebuilt if its group still waits for one, and is otherwise free."
        >
          <Picker
            label="Drive to replace"
            options={namedOptions(failed)}
            {...choice.bind('broken')}
            value={broken?.id ?? ''}
          />
          {action(
            'Replace Drive',
            broken ? null : { detail: 'No drive has failed.' },
            () => ({ type: 'drive.replace', drive: broken!.id }),
            `${broken?.name} has been replaced.`,
          )}
        </Fault>
        {children}
        <Fault
          title="Write cache"
          effect="While it is disabled, every write waits for FAST Cache or the pool."
        >
          {action(
            `${isWriteCacheOn ? 'Disable' : 'Enable'} Write Cache`,
            refusals.needsPower,
            () => ({ type: 'writeCache.set', enabled: !isWriteCacheOn }),
            `Write cache is ${isWriteCacheOn ? 'disabled' : 'enabled'}.`,
          )}
        </Fault>
        <Fault
          title="Power loss"
          effect={`I/O stops for some minutes. ${systemCache.name} comes back cold, and FAST Cache warm.`}
        >
          {action(
            'Cut Power',
            refusals.needsPower,
            () => ({ type: 'power.fail' }),
            'The system has lost power.',
          )}
        </Fault>
        <Fault
          title="Full pool"
          effect="A thick LUN takes all free space, so writes that need more fail. Delete it to recover."
        >
          <Picker
            label="Pool to fill"
            options={namedOptions(pools)}
            {...choice.bind('fullPool')}
            value={fullPool?.id ?? ''}
          />
          {action(
            'Fill Pool',
            fullPool ? fullPool.refusals.fill : NO_POOL,
            () => ({ type: 'pool.fill', pool: fullPool!.id }),
            `${fullPool?.name} is full.`,
          )}
        </Fault>
        <Fault
          title="Failed relocation"
          effect="The relocation that is running fails, or else the next one to start."
        >
          <Picker
            label="Pool whose relocation fails"
            options={namedOptions(pools)}
            {...choice.bind('failingPool')}
            value={failingPool?.id ?? ''}
          />
          {action(
            'Fail Relocation',
            failingPool ? failingPool.refusals.failRelocation : NO_POOL,
            () => ({ type: 'pool.failRelocation', pool: failingPool!.id }),
            failingPool?.relocation.kind
              ? 'The relocation has failed.'
              : 'The next relocation will fail.',
          )}
        </Fault>
      </div>
      <ErrorNotice error={mutation.error} />
    </>
  );
}

export function Fault({
  title,
  effect,
  children,
}: {
  title: string;
  effect: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="flex items-center gap-2 px-3 py-2">
      <div className="flex-1">
        <h3 className="font-medium">{title}</h3>
        <p className="text-xs text-muted">{effect}</p>
      </div>
      {children}
    </div>
  );
}

export function Picker({
  label,
  options,
  ...binding
}: Binding<string> & { label: string; options: Option<string>[] }): ReactNode {
  return (
    options.length > 0 && (
      <Select aria-label={label} className={`${CONTROL} w-80`} options={options} {...binding} />
    )
  );
}
