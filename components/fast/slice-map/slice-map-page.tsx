'use client';

import { useState, type ReactNode } from 'react';
import { Grid3x3 } from 'lucide-react';
import { useCommonView, useLabSpeed, useViewQuery } from '@/components/browser/hooks';
import { setParams, useParam } from '@/components/browser/location';
import { Swatch } from '@/components/ui/bars';
import { Button } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/form/choices';
import { Select, namedOptions } from '@/components/ui/form/fields';
import { Card, EmptyState, Loading, Page } from '@/components/ui/layout';
import { ErrorNotice } from '@/components/ui/notice';
import type { Named } from '@/engine/core/objects';
import { plural } from '@/engine/core/units';
import { COLDEST_IOPS, HOTTEST_IOPS } from '@/engine/fast/insight/slice-cells';
import type { SliceMapView, TierMap } from '@/engine/fast/insight/slice-map';
import { formatNumber } from '@/lib/protocol/format';
import { TierLabel } from '../layers';
import { RelocationStatusText } from '../vp-fields';
import { FREE_COLOR, HEAT_COLORS, MOVED_COLOR, OTHER_COLOR } from './colors';
import { CellSlices, NoSlice, SliceStory } from './slice-panel';
import { MOST_CELLS, TierCanvas } from './tier-canvas';
import { useSelection } from './use-selection';

const HELP =
  "Every 256 MB slice of a pool, where it lies. Temperature counts only the I/O that reaches the pool's drives, so a slice that the caches serve well looks cool. Run the clock through a relocation window to watch slices move.";

const SHORTEST_TRAIL_SECONDS = 120;

export function SliceMapPage(): ReactNode {
  const pools = useCommonView('metric-objects').filter(({ kind }) => kind === 'Pool');
  const wanted = useParam('pool');
  const pool = pools.find(({ id }) => id === wanted) ?? pools.at(0);
  return (
    <Page title="Slice Map" help={HELP}>
      {pool ? (
        <PoolMap key={pool.id} pool={pool} pools={pools} />
      ) : (
        <EmptyState
          icon={Grid3x3}
          title="No pools yet"
          hint="Create a pool and put some data in it to see its slices."
        />
      )}
    </Page>
  );
}

function PoolMap({ pool, pools }: { pool: Named; pools: Named[] }): ReactNode {
  const resource = useParam('resource') ?? undefined;
  // A move stays marked for about a second of real time, however fast the clock runs.
  const recentSeconds = Math.max(SHORTEST_TRAIL_SECONDS, useLabSpeed());
  const { data: map, error } = useViewQuery<SliceMapView>('slice-map', {
    pool: pool.id,
    resource,
    cells: MOST_CELLS,
    recentSeconds,
  });
  const [showsPlan, setShowsPlan] = useState(true);
  return (
    <>
      <div className="flex flex-wrap items-center gap-3">
        <Select
          aria-label="Pool"
          options={namedOptions(pools)}
          value={pool.id}
          onChange={(id) => setParams({ pool: id, resource: null, slice: null })}
        />
        <Select
          aria-label="Resource"
          options={[{ value: '', label: 'All resources' }, ...namedOptions(map?.resources ?? [])]}
          value={resource ?? ''}
          onChange={(id) => setParams({ resource: id || null, slice: null })}
        />
        <Checkbox label="Show planned moves" value={showsPlan} onChange={setShowsPlan} />
        {map && (
          <div role="status" className="ml-auto flex gap-2">
            <span className="text-muted">Relocation</span>{' '}
            <RelocationStatusText status={map.relocationStatus} />
          </div>
        )}
      </div>
      <ErrorNotice error={error} />
      {error && resource && (
        <div>
          <Button to={{ resource: null }}>Show all resources</Button>
        </div>
      )}
      {map ? (
        <Tiers key={resource} map={map} resource={resource} showsPlan={showsPlan} />
      ) : (
        !error && <Loading />
      )}
    </>
  );
}

function Tiers({
  map,
  resource,
  showsPlan,
}: {
  map: SliceMapView;
  resource: string | undefined;
  showsPlan: boolean;
}): ReactNode {
  const { slice, cell, isFreeCell, neighbours, selectSlice, selectCell } = useSelection(
    map,
    resource,
  );
  const shortcut = (label: string, id: number | null, detail: string): ReactNode => (
    <Button refusal={id === null ? { detail } : null} onClick={() => selectSlice(id)}>
      {label}
    </Button>
  );
  return (
    <div className="grid grid-cols-[minmax(0,1fr)_19rem] items-start gap-4">
      <div className="flex flex-col gap-4 rounded-lg border bg-surface p-4">
        <Legend isFiltered={resource !== undefined} />
        {map.tiers.map((tier) => (
          <div key={tier.tier} className="flex flex-col gap-1.5">
            <TierHeading map={tier} />
            <TierCanvas
              map={tier}
              showsPlan={showsPlan}
              selectedCell={cell?.tier === tier.tier ? cell.index : null}
              onSelect={(index) => selectCell({ tier: tier.tier, index })}
            />
          </div>
        ))}
      </div>
      <Card title="Selected slice">
        <div className="flex gap-2">
          {shortcut('Hottest', map.hottestSlice, 'There are no slices.')}
          {shortcut('Next to move', map.nextSlice, 'Nothing is listed to move.')}
        </div>
        {slice ? <SliceStory slice={slice} /> : <NoSlice isFreeCell={isFreeCell} />}
        {neighbours.length > 1 && (
          <CellSlices slices={neighbours} selected={slice?.id} onSelect={selectSlice} />
        )}
      </Card>
    </div>
  );
}

function TierHeading({ map }: { map: TierMap }): ReactNode {
  const facts = [
    `${formatNumber(map.usedSlices)} of ${plural(map.totalSlices, 'slice')}`,
    map.slicesPerCell > 1 && `${map.slicesPerCell} to a cell`,
    map.plannedSlices > 0 && `${formatNumber(map.plannedSlices)} to move`,
    map.arrivedSlices > 0 && `${formatNumber(map.arrivedSlices)} just arrived`,
  ];
  return (
    <h2 className="flex flex-wrap items-baseline justify-between gap-x-4 font-semibold">
      <TierLabel tier={map.tier} />
      <span className="text-xs font-normal text-muted tabular-nums">
        {facts.filter(Boolean).join(' · ')}
      </span>
    </h2>
  );
}

function Legend({ isFiltered }: { isFiltered: boolean }): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-1 text-xs text-muted">
      <span className="flex items-center gap-2">
        {COLDEST_IOPS}
        <span
          aria-hidden
          className="h-2.5 w-24 rounded-xs"
          style={{ background: `linear-gradient(to right, ${HEAT_COLORS.join()})` }}
        />
        {HOTTEST_IOPS} IO/s
      </span>
      <Swatch color={FREE_COLOR}>Free</Swatch>
      {isFiltered && <Swatch color={OTHER_COLOR}>Other resources</Swatch>}
      <Swatch color={MOVED_COLOR}>Just arrived</Swatch>
      <span>▲▼ To change tier</span>
      <span>▬ To move within its tier</span>
    </div>
  );
}
