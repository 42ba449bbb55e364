import type { ReactNode } from 'react';
import { MousePointerClick } from 'lucide-react';
import { useTimeFormat } from '@/components/browser/time-format';
import { EmptyState, Fact, Facts, Section } from '@/components/ui/layout';
import { formatBytes } from '@/engine/core/units';
import type { SliceSummary } from '@/engine/fast/insight/slice-map';
import type { SliceView } from '@/engine/fast/insight/slice-story';
import { PINNED_LABEL, TIERING_POLICY_LABELS } from '@/engine/fast/vp/terms';
import { formatNumber } from '@/lib/protocol/format';
import { TierLabel } from '../layers';
import { HEAT_COLORS } from './colors';

export function NoSlice({ isFreeCell }: { isFreeCell: boolean }): ReactNode {
  return isFreeCell ? (
    <EmptyState
      icon={MousePointerClick}
      title="No slice to show here"
      hint="This cell is free space, or holds only what the filter leaves out."
    />
  ) : (
    <EmptyState
      icon={MousePointerClick}
      title="Choose a cell"
      hint="You will see why its slice is there, and what will happen to it."
    />
  );
}

export function SliceStory({ slice }: { slice: SliceView }): ReactNode {
  const time = useTimeFormat();
  const { temperatureIops, move } = slice;
  return (
    <>
      <Facts className="gap-x-3! gap-y-1!">
        <Fact label="Resource">{slice.resource.name}</Fact>
        <Fact label="Offset">
          {slice.offsetBytes === null ? 'Snapshot space' : formatBytes(slice.offsetBytes)}
        </Fact>
        <Fact label="Tier">
          <TierLabel tier={slice.tier} />
        </Fact>
        <Fact label="Since">{time.dayAndTime(slice.arrivedAt)}</Fact>
        <Fact label="Policy">
          {slice.isPinned ? PINNED_LABEL : TIERING_POLICY_LABELS[slice.tieringPolicy]}
        </Fact>
        <Fact label="Temperature">
          {formatNumber(temperatureIops, temperatureIops < 1 ? 3 : 1)} IO/s
        </Fact>
        <Fact label="Rank">
          {formatNumber(slice.rank)} of {formatNumber(slice.rankedSlices)}
        </Fact>
      </Facts>
      <Section title="Why it is here">
        <p className="-mt-1.5">{slice.why}</p>
      </Section>
      <Section title="What happens next">
        <p className="-mt-1.5">
          {slice.next}{' '}
          {move?.expectedAt && `Expect it at about ${time.dayAndTime(move.expectedAt)}.`}
        </p>
      </Section>
    </>
  );
}

interface CellSlicesProps {
  slices: SliceSummary[];
  selected: number | undefined;
  onSelect(id: number): void;
}

export function CellSlices({ slices, selected, onSelect }: CellSlicesProps): ReactNode {
  return (
    <Section title="In the same cell">
      <div role="group" aria-label="Slices in this cell" className="flex flex-wrap gap-1">
        {slices.map(({ id, resourceName, heat }) => (
          <button
            key={id}
            type="button"
            title={resourceName}
            aria-label={`Slice ${id} of ${resourceName}`}
            aria-pressed={id === selected}
            onClick={() => onSelect(id)}
            className="size-6 rounded-sm aria-pressed:ring-2 aria-pressed:ring-ink"
            style={{ background: HEAT_COLORS[heat] }}
          />
        ))}
      </div>
    </Section>
  );
}
