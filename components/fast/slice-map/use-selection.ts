import { useState } from 'react';
import type { TierName } from '@/engine/drives/tiers';
import type { SliceMapView, SliceSummary } from '@/engine/fast/insight/slice-map';
import type { SliceView } from '@/engine/fast/insight/slice-story';
import { useViewQuery } from '@/lib/client/hooks';
import { useLabIdentity } from '@/lib/client/lab-context';
import { setParams, useParam } from '@/lib/client/location';
import { api } from '@/lib/client/queries';
import { toastError } from '@/components/ui/toaster';

interface Cell {
  tier: TierName;
  index: number;
}

export interface Selection {
  slice: SliceView | undefined;
  /** Follows the slice as it is relocated. */
  cell: Cell | null;
  neighbours: SliceSummary[];
  selectSlice(id: number | null): void;
  /** Takes the hottest slice in the cell. */
  selectCell(cell: Cell): void;
}

export function useSelection(map: SliceMapView, resource: string | undefined): Selection {
  const { id: labId } = useLabIdentity();
  const [freeCell, setFreeCell] = useState<Cell | null>(null);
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
  const cell = slice
    ? { tier: slice.tier, index: Math.floor(slice.slot / widthOf(slice.tier)) }
    : freeCell;
  const neighbours =
    useViewQuery<SliceSummary[]>('slices', slice && cell ? rangeOf(cell) : null).data ?? [];

  const selectSlice = (chosen: number | null): void =>
    setParams({ slice: chosen === null ? null : String(chosen) }, { replace: true });
  return {
    slice,
    cell,
    neighbours,
    selectSlice,
    selectCell(chosen) {
      api.view<SliceSummary[]>(labId, 'slices', rangeOf(chosen)).then(([hottest]) => {
        setFreeCell(hottest ? null : chosen);
        selectSlice(hottest?.id ?? null);
      }, toastError);
    },
  };
}
