import { NO_TAPES } from '@/engine/workload/tape';
import type { Codecs } from '@/lib/formats/codecs';
import { nodeCodecs } from '@/lib/server/codecs';
import type { PoolServices } from '@/lib/service/labs/worker-pool';
import { LabWorker } from '@/lib/worker/lab-worker';
import { refuseToShare } from '@/lib/worker/memory-watch';
import type { Platform, Remote } from '@/lib/worker/platform';
import type { SimulatedClock } from './simulated-clock';

/** Real packing would happen in real time. */
const UNPACKED: Codecs = {
  ...nodeCodecs,
  deflate: async (bytes) => bytes,
  async *inflate(bytes) {
    yield bytes;
  },
};

/** The real lab worker, behind messages that take simulated time. It can die or hang. */
export class SimulatedWorker {
  readonly api: Remote<LabWorker>;
  readonly isShared: boolean;
  isHung = false;
  /** Its next command is applied, and then found to have made the lab too large. */
  willBeOutgrown = false;
  #stoppedBy: Error | null = null;
  readonly #worker: LabWorker;
  readonly #seen = new Set<string>();
  readonly #pending = new Set<(error: Error) => void>();
  readonly #dueMs = { in: 0, out: 0 };

  constructor(
    private readonly clock: SimulatedClock,
    private readonly delayMs: () => number,
    private readonly ends: Parameters<PoolServices['startWorker']>[0],
    private readonly afterLoading: () => void,
  ) {
    const { listener, isShared } = ends;
    let workMs = 0;
    const ownClock = {
      now: clock.now,
      elapsedMs: () => clock.elapsedMs() + (workMs += 0.1),
      soon: (task: () => void) => clock.soon(() => this.#isRunning && task()),
      after: (ms: number, task: () => void) => clock.after(ms, () => this.#isRunning && task()),
    };
    this.isShared = isShared;
    this.#worker = new LabWorker(
      {
        clocksMoved: (readings) => this.#send('out', () => listener.clocksMoved(readings)),
        labFailed: (id, error) => this.#send('out', () => listener.labFailed(id, error)),
      },
      { clock: ownClock, codecs: UNPACKED, traces: { shelf: NO_TAPES } } as Platform,
      isShared,
    );
    this.api = new Proxy({} as Remote<LabWorker>, {
      get:
        (_, name: keyof LabWorker) =>
        (...input: unknown[]) =>
          this.#call(name, input),
    });
  }

  get isAlive(): boolean {
    return this.#stoppedBy === null;
  }

  /** The ids of the labs that it has in memory. */
  get labs(): string[] {
    return this.isAlive ? [...this.#seen].filter((id) => this.#has(id)) : [];
  }

  async stop(cause: Error): Promise<void> {
    this.#stoppedBy ??= cause;
    for (const reject of this.#pending) reject(cause);
  }

  die(): void {
    this.isHung = true;
    this.clock.after(this.delayMs(), () => this.ends.onDeath(new Error('It died.')));
  }

  /** As when the engine throws while the lab runs by itself. */
  failLab(id: string): void {
    if (!this.#isRunning) return;
    this.#worker.unload(id);
    this.#send('out', () => this.ends.listener.labFailed(id, new Error('The engine threw.')));
  }

  get #isRunning(): boolean {
    return this.isAlive && !this.isHung;
  }

  #has(id: string): boolean {
    try {
      return Boolean(this.#worker.readClock(id));
    } catch {
      return false;
    }
  }

  /** Messages keep their order. */
  #send(way: 'in' | 'out', deliver: () => void): void {
    const nowMs = this.clock.elapsedMs();
    this.#dueMs[way] = Math.max(this.#dueMs[way], nowMs + this.delayMs());
    this.clock.after(
      this.#dueMs[way] - nowMs,
      () => (way === 'in' ? this.#isRunning : this.isAlive) && deliver(),
    );
  }

  #call(name: keyof LabWorker, input: unknown[]): Promise<unknown> {
    if (this.#stoppedBy) return Promise.reject(this.#stoppedBy);
    const { promise, resolve, reject } = withResolvers();
    this.#pending.add(reject);
    this.#send('in', async () => {
      try {
        if (name === 'create' || name === 'load') this.#seen.add(input[0] as string);
        const result = await Reflect.apply(this.#worker[name], this.#worker, input);
        if (name === 'create' || name === 'load') this.afterLoading();
        if (name === 'execute' && this.willBeOutgrown) {
          this.willBeOutgrown = false;
          refuseToShare();
        }
        this.#send('out', () => resolve(result));
      } catch (error) {
        this.#send('out', () => reject(error));
      }
    });
    return promise.finally(() => this.#pending.delete(reject));
  }
}

function withResolvers() {
  let [resolve, reject]: ((outcome: unknown) => void)[] = [];
  const promise = new Promise((...ends) => ([resolve, reject] = ends));
  return { promise, resolve, reject };
}
