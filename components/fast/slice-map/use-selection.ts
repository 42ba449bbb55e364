import { useRef, useState } from 'react';
import { useViewQuery } from '@/components/browser/hooks';
import { useLabIdentity } from '@/components/browser/lab-context';
import { setParams, useParam } from '@/components/browser/location';
import { api } from '@/components/browser/queries';
import { toastError } from '@/components/ui/toaster';
import type { TierName } from '@/engine/drives/tiers';
import type { SliceMapView, SliceSummary } from '@/engine/fast/insight/slice-map';
import type { SliceView } from '@/engine/fast/insight/slice-story';

interface Cell {
  tier: TierName;
  index: number;
}

export interface Selection {
  slice: SliceView | undefined;
  /** Follows the slice as it is relocated. */
  cell: Cell | null;
  /** True once the chosen cell is known to hold no slice. */
  isFreeCell: boolean;
  neighbours: SliceSummary[];
  selectSlice(id: number | null): void;
  /** Takes the hottest slice in the cell. */
  selectCell(cell: Cell): void;
}

export function useSelection(map: SliceMapView, resource: string | undefined): Selection {
  const { id: labId } = useLabIdentity();
  // A cell is outlined before its slice is known, so that the next arrow key starts from it.
  const [choice, setChoice] = useState<{ cell: Cell; sliceId?: number | null } | null>(null);
  const latestChoice = useRef<Cell | null>(null);
  const id = useParam('slice');
  const story = useViewQuery<SliceView>('slice', id === null ? null : { id });
  const slice = !story.error && story.data?.poolId === map.poolId ? story.data : undefined;

  const widthOf = (tier: TierName): number =>
    map.tiers.find((each) => each.tier === tier)?.slicesPerCell ?? 1;
  const rangeOf = ({ tier, index }: Cell) => ({
    pool: map.poolId,
    resource,
    tier,
    from: index * widthOf(tier),
    count: widthOf(tier),
  });
  if (slice && choice?.sliceId === slice.id) setChoice(null);
  const sliceCell = slice && {
    tier: slice.tier,
    index: Math.floor(slice.slot / widthOf(slice.tier)),
  };
  const neighbours =
    useViewQuery<SliceSummary[]>('slices', sliceCell ? rangeOf(sliceCell) : null).data ?? [];

  const showSlice = (chosen: number | null): void =>
    setParams({ slice: chosen === null ? null : String(chosen) }, { replace: true });
  return {
    slice,
    cell: choice?.cell ?? sliceCell ?? null,
    isFreeCell: choice?.sliceId === null,
    neighbours,
    selectSlice(chosen) {
      latestChoice.current = null;
      setChoice(null);
      showSlice(chosen);
    },
    selectCell(chosen) {
      latestChoice.current = chosen;
      setChoice({ cell: chosen });
      api.view<SliceSummary[]>(labId, 'slices', rangeOf(chosen)).then(([hottest]) => {
        if (latestChoice.current !== chosen) return;
        setChoice({ cell: chosen, sliceId: hottest?.id ?? null });
        showSlice(hottest?.id ?? null);
      }, toastError);
    },
  };
}
