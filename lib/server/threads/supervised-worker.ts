import { basename } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { BirpcReturn } from 'birpc';
import { log } from '@/lib/service/log';
import type { Remote } from '@/lib/worker/platform';
import { prometheusMeters } from '../monitoring/metrics';
import { connect } from './rpc';

interface Options {
  workerData?: unknown;
  /** Methods that the worker may call. */
  listener?: object;
  /** Called when the worker has died, and what it held in memory is gone. */
  onLost?: () => void;
}

/** A worker thread whose calls fail when it dies, and which starts again at the next call. */
export class SupervisedWorker<Api extends object> {
  #running: { worker: Worker; rpc: BirpcReturn<Api, object> } | null = null;

  constructor(
    private readonly script: URL,
    private readonly options: Options = {},
  ) {}

  get api(): Remote<Api> {
    return (this.#running ??= this.#start()).rpc as Remote<Api>;
  }

  async stop(): Promise<void> {
    const running = this.#running;
    this.#running = null;
    await running?.worker.terminate();
  }

  #start(): { worker: Worker; rpc: BirpcReturn<Api, object> } {
    const { workerData, listener = {}, onLost } = this.options;
    const worker = new Worker(this.script, { workerData });
    const rpc = connect<Api>(worker, listener);
    let cause = new Error('A worker thread stopped.');
    worker.on('error', (error) => (cause = error));
    worker.on('exit', () => {
      if (this.#running?.worker === worker) {
        this.#running = null;
        log.error(
          { err: cause, script: basename(this.script.pathname) },
          'A worker thread has died',
        );
        prometheusMeters.count('workersLost');
        onLost?.();
      }
      rpc.$close(cause);
    });
    return { worker, rpc };
  }
}
