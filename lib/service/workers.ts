import { SECOND_MS } from '@/engine/core/units';
import type { Remote } from '@/lib/worker/platform';
import { every, type WallClock } from '@/lib/worker/wall-clock';
import { log } from './log';
import type { Meters } from './meters';

/** Noticing that a worker has died or hung, whatever kind of thread it is. */

export interface Connection<Api> {
  readonly api: Remote<Api>;
}

export interface Thread<Api> extends Connection<Api> {
  /** Calls that are under way, and all later ones, fail at once with the cause. */
  stop(cause: Error): Promise<void>;
}

export type StartThread<Api> = (onDeath: (cause: Error) => void) => Thread<Api>;

export interface Supervision {
  /** For the log. */
  name: string;
  /** One that answers nothing for so long is taken to have hung. */
  patienceSeconds: number;
  clock: WallClock;
  meters: Meters;
}

interface Pingable {
  ping(): void;
}

/** A new thread has its code to load first. */
const STARTING_SECONDS = 45;

/** `onLost` comes before any of the thread's calls fails. It does not come for one that is stopped. */
export function supervise<Api extends Pingable>(
  start: StartThread<Api>,
  { name, patienceSeconds, clock, meters }: Supervision,
  onLost: () => void,
): Thread<Api> {
  let isOver = false;
  let isAwaited = false;
  // Checks are counted, and not time, so that a machine which has been asleep loses no worker.
  let silentChecks = -STARTING_SECONDS;
  const thread = start(lose);
  const stopChecking = every(clock, SECOND_MS, () => {
    if (!isAwaited) return ping();
    if (++silentChecks >= patienceSeconds)
      lose(new Error(`It answered nothing for ${patienceSeconds} seconds.`));
  });
  ping();
  return { api: thread.api, stop };

  function ping(): void {
    isAwaited = true;
    (thread.api as Remote<Pingable>).ping().then(
      () => ([isAwaited, silentChecks] = [false, 0]),
      () => {},
    );
  }

  function stop(cause: Error): Promise<void> {
    isOver = true;
    stopChecking();
    return thread.stop(cause);
  }

  function lose(cause: Error): void {
    if (isOver) return;
    log.error({ err: cause, worker: name }, 'A worker thread has died');
    meters.count('workersLost');
    void stop(cause);
    onLost();
  }
}

/** A worker that holds nothing worth recovering. It starts at the first call, and again after it is lost. */
export class RestartingWorker<Api extends Pingable> implements Connection<Api> {
  #thread: Thread<Api> | null = null;

  constructor(
    private readonly start: StartThread<Api>,
    private readonly supervision: Supervision,
  ) {}

  get api(): Remote<Api> {
    return (this.#thread ??= supervise(this.start, this.supervision, () => (this.#thread = null)))
      .api;
  }

  async stop(): Promise<void> {
    await this.#thread?.stop(new Error('The server is stopping.'));
  }
}
