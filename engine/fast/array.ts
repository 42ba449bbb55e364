import { createHistory, type History } from '../core/history';
import type { LabState } from '../core/lab-state';
import type { Drive } from '../drives/drive';
import { createQueue, type Queue } from '../drives/queue';
import { createFastCache, type FastCache } from './cache/fast-cache';
import { HostCounter } from './counters';
import type { FastParameters } from './parameters';
import type { Pool } from './pool';
import type { Resource } from './resource';
import { createSliceTable, type SliceTable } from './slices';
import { createSystemCache, type SystemCache } from './system-cache';
import type { FastWork } from './tasks';
import { createFastVp, type FastVp } from './vp/schedule';

/** The state of an array that runs FAST VP and FAST Cache. */
export interface FastArray extends LabState<FastWork> {
  parameters: FastParameters;
  licenses: { fastVp: boolean; fastCache: boolean };
  drives: Drive[];
  pools: Pool[];
  resources: Resource[];
  slices: SliceTable;
  processors: Queue;
  systemCache: SystemCache;
  fastCache: FastCache;
  fastVp: FastVp;
  history: History;
}

export function createFastArray(
  core: LabState<never>,
  parameters: FastParameters,
  licenses: FastArray['licenses'],
): FastArray {
  return {
    ...core,
    parameters: structuredClone(parameters),
    licenses,
    drives: [],
    pools: [],
    resources: [],
    slices: createSliceTable(),
    processors: createQueue(parameters.processor.cores),
    systemCache: createSystemCache(parameters.systemCache, core.sampling),
    fastCache: createFastCache(core.clock),
    fastVp: createFastVp(core.clock),
    history: createHistory(HostCounter.Count, core.clock.nowMs),
  };
}
