import { createHistory, type History } from '../core/history';
import { createChannel, type Channel } from '../timing/station';
import { ProcessorCounter } from './counters';
import type { FastParameters } from './parameters';
import { STORAGE_PROCESSORS, type StorageProcessor } from './resource-kinds';

/** A storage processor serves the resources that it owns, through its own ports. */
export interface Processor {
  cores: Channel;
  ports: Channel;
  history: History;
}

export function createProcessors(
  { processors, mirror }: FastParameters,
  nowMs: number,
): { processors: Processor[]; mirrorLink: Channel } {
  return {
    processors: Array.from({ length: processors.count }, () => ({
      cores: createChannel(processors.cores),
      ports: createChannel(processors.ports),
      history: createHistory(ProcessorCounter.Count, nowMs),
    })),
    mirrorLink: createChannel({ servers: 1, requestMs: 0, MBps: mirror.MBps }),
  };
}

/** Its owner's place among the processors. Where there is only one, that serves everything. */
export function processorPlace(processors: Processor[], { sp }: { sp: StorageProcessor }): number {
  return Math.min(processors.length - 1, STORAGE_PROCESSORS.indexOf(sp));
}
