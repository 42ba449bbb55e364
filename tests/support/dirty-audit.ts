import { ok } from 'node:assert';
import {
  KEY_HIGH,
  KEY_LOW,
  findPage,
  forEachPage,
  type PageTable,
} from '@/engine/cache/page-table';
import { HOUR_MS } from '@/engine/core/units';
import { isDirty } from '@/engine/fast/cache/memory-map';
import { NONE } from '@/engine/fast/slices';
import { dirtyMask } from '@/engine/fast/system-cache';
import type { UnityState } from '@/engine/systems/unity/state';

type Key = [slice: number, chunk: number];

function keysWhere(table: PageTable, isChosen: (page: number) => boolean): Key[] {
  const keys: Key[] = [];
  forEachPage(table, (page) => {
    if (isChosen(page)) keys.push([table.nodes[page + KEY_HIGH], table.nodes[page + KEY_LOW]]);
  });
  return keys;
}

/**
 * Runs one command or step, and checks that dirty data only ever moves down: from System Cache to
 * FAST Cache or the pool, and from FAST Cache to the pool. It does not trust the caches' counters.
 * Its evidence of a write to the pool is that the slice has become warmer.
 */
export function auditDirtyPages(state: UnityState, action: () => void): void {
  const { systemCache, fastCache, slices, clock } = state;
  const inSystemCache = keysWhere(systemCache.table, (page) => dirtyMask(systemCache, page) !== 0);
  const inFastCache = keysWhere(fastCache.table, (page) => isDirty(fastCache, page));
  const before = slices.temperature.slice(0, slices.endSlice);
  const stepBefore = clock.step;

  action();

  const hasCooled = clock.step > stepBefore && clock.nowMs % HOUR_MS === 0;
  const kept = hasCooled ? 0.5 ** (HOUR_MS / state.parameters.fastVp.temperatureHalfLifeMs) : 1;
  const isSafeBelow = (key: Key): boolean => {
    const [slice] = key;
    const page = findPage(fastCache.table, ...key);
    return (
      slices.owner[slice] === NONE ||
      slices.temperature[slice] / kept > before[slice] + state.sampling / 2 ||
      (page !== 0 && isDirty(fastCache, page))
    );
  };
  for (const key of inFastCache) ok(isSafeBelow(key), 'FAST Cache lost a dirty page');
  for (const key of inSystemCache) {
    const chunk = findPage(systemCache.table, ...key);
    const isStillDirty = chunk !== 0 && dirtyMask(systemCache, chunk) !== 0;
    ok(isStillDirty || isSafeBelow(key), 'System Cache lost a dirty page');
  }
}
