import { Worker } from 'node:worker_threads';
import type { Thread } from '@/lib/service/workers';
import type { Remote } from '@/lib/worker/platform';
import { connect } from './rpc';

export interface ThreadOptions {
  workerData: unknown;
  /** Methods that the thread may call. */
  listener?: object;
  onDeath(cause: Error): void;
}

export function startThread<Api extends object>(
  script: URL,
  { workerData, listener = {}, onDeath }: ThreadOptions,
): Thread<Api> {
  const worker = new Worker(script, { workerData });
  const rpc = connect<Api>(worker, listener);
  let failure = new Error('A worker thread stopped.');
  worker.on('error', (error) => (failure = error)).on('exit', () => onDeath(failure));
  return {
    api: rpc as Remote<Api>,
    async stop(cause) {
      rpc.$close(cause);
      await worker.terminate();
    },
  };
}
