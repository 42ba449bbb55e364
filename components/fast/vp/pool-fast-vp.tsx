import type { ReactNode } from 'react';
import { ArrowDown, ArrowLeftRight, ArrowUp, Play, Square, type LucideIcon } from 'lucide-react';
import { useCommand } from '@/components/browser/hooks';
import { useRoleRefusal } from '@/components/browser/lab-context';
import { closeSubDialog } from '@/components/browser/location';
import { useTimeFormat } from '@/components/browser/time-format';
import { Button } from '@/components/ui/button';
import { CommandDialog } from '@/components/ui/dialog/command-dialog';
import { Checkbox } from '@/components/ui/form/choices';
import { TextField } from '@/components/ui/form/fields';
import { useDraft } from '@/components/ui/form/use-draft';
import { Fact, Facts, Section } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { ErrorNotice } from '@/components/ui/notice';
import {
  numberColumn,
  percentColumn,
  textColumn,
  type Column,
} from '@/components/ui/table/columns';
import { Grid } from '@/components/ui/table/grid';
import { formatBytes, plural } from '@/engine/core/units';
import { raidLabel, raidLayout } from '@/engine/drives/raid';
import { TIER_LABELS } from '@/engine/drives/tiers';
import type { PoolFacts, TierView } from '@/engine/fast/views/pools';
import type { MoveAmounts } from '@/engine/fast/vp/views';
import { NO_VALUE, formatDuration, inGB, inTB } from '@/lib/protocol/format';
import type { FastCommand } from '../api';
import { TierLabel } from '../layers';
import { usePlaces } from '../places';
import { RateField, RelocationStatusText } from '../vp-fields';

function moveColumn(
  header: string,
  amount: keyof MoveAmounts,
  Arrow: LucideIcon,
): Column<TierView> {
  return numberColumn(header, (tier) => tier[amount], {
    cell: (tier) =>
      tier[amount] === 0 ? (
        NO_VALUE
      ) : (
        <span className="inline-flex items-center gap-1">
          <Arrow aria-hidden className="size-3.5 text-accent" />
          {inGB(tier[amount])}
        </span>
      ),
  });
}

const columns: Column<TierView & { id: string }>[] = [
  textColumn('Tier', ({ tier }) => TIER_LABELS[tier], {
    cell: ({ tier, driveCount, raid, width }) => (
      <>
        <TierLabel tier={tier} />
        <div className="pl-4.5 text-xs text-muted">{`${plural(driveCount, 'drive')}, ${raidLabel(raidLayout(raid, width))}`}</div>
      </>
    ),
  }),
  moveColumn('Move Up (GB)', 'moveUpBytes', ArrowUp),
  moveColumn('Move Down (GB)', 'moveDownBytes', ArrowDown),
  moveColumn('Rebalance (GB)', 'rebalanceBytes', ArrowLeftRight),
  numberColumn('Total Size (TB)', (tier) => tier.totalBytes, {
    text: (tier) => inTB(tier.totalBytes),
  }),
  numberColumn('Free Size (TB)', (tier) => tier.freeBytes, {
    text: (tier) => inTB(tier.freeBytes),
  }),
  percentColumn('Free (%)', (tier) => tier.freeBytes / tier.totalBytes),
];

export function PoolFastVpTab({ pool }: { pool: PoolFacts }): ReactNode {
  const { relocation, refusals } = pool;
  const paths = usePlaces();
  const time = useTimeFormat();
  const command = useCommand<FastCommand>();
  const roleRefusal = useRoleRefusal('pool.modify');
  const awaited =
    command.isPending && command.variables.type === 'pool.modify' ? command.variables : null;

  const startOrStop = relocation.kind ? (
    <Button
      icon={Square}
      runs="pool.stopRelocation"
      busy={command.isPending}
      onClick={() => command.mutate({ type: 'pool.stopRelocation', pool: pool.id })}
    >
      Stop Relocation
    </Button>
  ) : (
    <Button
      icon={Play}
      runs="pool.startRelocation"
      to={{ sub: 'start-relocation' }}
      refusal={refusals.startRelocation}
    >
      Start Relocation
    </Button>
  );

  return (
    <>
      <div className="flex justify-between gap-4">
        <Checkbox
          label="Data relocations scheduled"
          refusal={roleRefusal}
          hint="When cleared, this pool sits out the system's relocation window."
          value={awaited?.relocationScheduled ?? relocation.scheduled}
          onChange={(relocationScheduled) =>
            command.mutate({ type: 'pool.modify', pool: pool.id, relocationScheduled })
          }
        />
        <Link to={paths.fastVp}>Manage FAST VP system settings</Link>
      </div>
      <Section title="Relocation information" actions={startOrStop}>
        <div className="grid grid-cols-2 gap-6">
          <Facts className="gap-y-1!">
            <Fact label="Status">
              <RelocationStatusText status={relocation.status} />
              {relocation.endsAt && (
                <span className="text-muted">, until {time.time(relocation.endsAt)}</span>
              )}
            </Fact>
            <Fact label="Time to relocate">{formatDuration(relocation.estimatedSeconds)}</Fact>
            <Fact label="Data relocated">{formatBytes(relocation.movedBytes)}</Fact>
          </Facts>
          <Facts className="gap-y-1!">
            <Fact label="Last start time">{time.dayAndTime(relocation.lastStartedAt)}</Fact>
            <Fact label="Last end time">{time.dayAndTime(relocation.lastEndedAt)}</Fact>
            <Fact label="Next analysis">{time.dayAndTime(relocation.nextAnalysisAt)}</Fact>
          </Facts>
        </div>
      </Section>
      <ErrorNotice error={command.error} />
      <div className="rounded-md border">
        <Grid
          label="Tiers"
          columns={columns}
          rows={pool.tiers.map((tier) => ({ ...tier, id: tier.tier }))}
        />
      </div>
    </>
  );
}

export function StartRelocationDialog({ pool }: { pool: PoolFacts }): ReactNode {
  const time = useTimeFormat();
  const draft = useDraft({
    rate: pool.relocation.rate,
    endTime: time.time(pool.relocation.defaultEndsAt),
  });
  return (
    <CommandDialog<FastCommand>
      title="Start Data Relocation"
      command={{ type: 'pool.startRelocation', pool: pool.id, ...draft.values }}
      hasUnsavedChanges={draft.isChanged}
      onClose={closeSubDialog}
    >
      <RateField {...draft.bind('rate')} />
      <TextField
        label="End time"
        type="time"
        hint="On the lab's clock. Moves that are unfinished by then are stopped."
        {...draft.bind('endTime')}
      />
    </CommandDialog>
  );
}
