import { runInNewContext } from 'node:vm';
import type { Platform } from '@/lib/worker/platform';
import { nodeClock } from './clock';
import { nodeCodecs } from './codecs';
import { TraceFolder } from './trace-folder';

export function nodePlatform(tracesDir: string): Platform {
  return {
    clock: nodeClock,
    codecs: nodeCodecs,
    traces: new TraceFolder(tracesDir),
    // Only for its timeout, which is the one way to stop code that never yields.
    runWithin: (timeout, work) => runInNewContext('work()', { work }, { timeout }),
  };
}
