import { cancelJob } from '../../../core/jobs';
import type { Named } from '../../../core/objects';
import type { Refusal } from '../../../core/refusal';
import { startEmptying } from '../../../fast/cache/jobs';
import type { Pool } from '../../../fast/pool';
import type { Resource } from '../../../fast/resource';
import { runningWork } from '../../../fast/running-work';
import { checkEnabler, hasEnabler, type VnxState } from '../state';

/** The FAST Cache switch of a pool or a Classic LUN. It needs the enabler, but no cache. */

export function checkCacheSwitch(state: VnxState, wanted: boolean | undefined): Refusal | null {
  return wanted ? checkEnabler(state, 'FASTCache', 'useFastCache') : null;
}

export function firstCacheSwitch(state: VnxState, wanted: boolean | undefined): boolean {
  return wanted ?? hasEnabler(state, 'FASTCache');
}

/** For something that is switched on again, or deleted, before its pages have all left. */
export function stopEmptying(state: VnxState, { id }: Named): void {
  const running = [...runningWork(state, 'emptyPool'), ...runningWork(state, 'emptyResource')];
  for (const { job } of running) if (job.subjectId === id) cancelJob(state, job);
}

/** Returns the job that flushes its pages, if one is needed. */
export function setCacheSwitch(
  state: VnxState,
  subject: Pool | Resource,
  isOn: boolean | undefined,
): string | undefined {
  if (isOn === undefined || isOn === subject.useFastCache) return undefined;
  subject.useFastCache = isOn;
  stopEmptying(state, subject);
  if (isOn || state.fastCache.drives === null) return undefined;
  const { id, name } = subject;
  return subject.kind === 'pool'
    ? startEmptying(state, { id, label: `pool ${name}` }, { kind: 'emptyPool', poolId: id })
    : startEmptying(state, { id, label: name }, { kind: 'emptyResource', resourceId: id });
}
