import { scenarioSchema } from '@/engine/scenario';
import type { LabHandle } from '@/lib/service/labs/lab-handle';
import { Labs, type LabsOptions } from '@/lib/service/labs/labs';
import type { Meters } from '@/lib/service/meters';
import type { Store } from '@/lib/service/store';
import type { Remote } from '@/lib/worker/platform';
import { MemoryStore } from './memory-store';
import { SimulatedClock } from './simulated-clock';
import { SimulatedWorker } from './simulated-worker';

export const BARE = scenarioSchema.parse({ name: 'bare', system: 'vsp', model: 'VSP 5500-4N' });

/** A command that leaves a mark in the lab's state, and has no other effect for most of a year. */
export function mark(name: string) {
  return { type: 'event.schedule', after: '300d', command: { type: 'fault.remove', rule: name } };
}

export async function marksIn(lab: LabHandle): Promise<string[]> {
  const events = (await lab.view('timed-events')) as { command: { rule: string } }[];
  return events.map(({ command }) => command.rule);
}

/** What goes wrong with a call to the store. It fails before or after it has taken effect, or is slow. */
export type StoreFault = { before?: Error; after?: Error; delayMs?: number };

/** The labs' service, with its store, its workers and its time all simulated. */
export class World {
  readonly clock = new SimulatedClock();
  readonly store = new MemoryStore();
  readonly workers: SimulatedWorker[] = [];
  /** Each call that the store has carried out. */
  readonly writes: { name: string; id: string; atMs: number }[] = [];
  labs!: Labs;
  /** The most labs that workers have had in memory at once. */
  mostInMemory = 0;
  faultFor: (name: string, id: string) => StoreFault | undefined = () => undefined;
  #life = 0;

  constructor(
    private readonly options: LabsOptions = {},
    private readonly delayMs = () => 1,
  ) {}

  get living(): SimulatedWorker[] {
    return this.workers.filter(({ isAlive }) => isAlive);
  }

  workerOf({ record }: LabHandle): SimulatedWorker {
    return this.living.find(({ labs }) => labs.includes(record.id))!;
  }

  /** Any server that is running is killed first, with nothing saved. */
  async start(): Promise<this> {
    const life = ++this.#life;
    for (const worker of this.living) void worker.stop(new Error('The server was killed.'));
    const { clock } = this;
    this.labs = new Labs(
      {
        store: { api: this.#remoteStore(life) },
        clock: {
          ...clock,
          after: (ms, task) => clock.after(ms, () => life === this.#life && task()),
        },
        meters: { count() {} } as unknown as Meters,
        startWorker: (ends) => {
          const worker = new SimulatedWorker(clock, this.delayMs, ends, () => {
            this.mostInMemory = Math.max(
              this.mostInMemory,
              this.living.flatMap(({ labs }) => labs).length,
            );
          });
          this.workers.push(worker);
          return { api: worker.api, stop: (cause) => worker.stop(cause) };
        },
      },
      this.options,
    );
    await clock.until(this.labs.open());
    return this;
  }

  create(speed = 0, id?: string): Promise<LabHandle> {
    return this.clock.until(this.labs.create({ id, scenario: BARE, speed }));
  }

  /** Calls for different labs may overtake each other. */
  #remoteStore(life: number): Remote<Store> {
    const wait = (ms: number) =>
      new Promise<void>((resolve) => this.clock.after(ms, () => life === this.#life && resolve()));
    const call = async (name: keyof MemoryStore, input: unknown[]) => {
      const id = (input[0] as { id?: string } | undefined)?.id ?? (input[0] as string);
      const { before, after, delayMs = 0 } = this.faultFor(name, id) ?? {};
      await wait(this.delayMs() + delayMs);
      if (before) throw before;
      const result = Reflect.apply(this.store[name], this.store, input);
      this.writes.push({ name, id, atMs: this.clock.elapsedMs() });
      await wait(this.delayMs());
      if (after) throw after;
      return result;
    };
    return new Proxy({} as Remote<Store>, {
      get:
        (_, name: keyof MemoryStore) =>
        (...input: unknown[]) =>
          call(name, input),
    });
  }

  /** The longest that the store went without hearing of a running lab's clock, up to now. */
  longestSilence(id: string, fromMs: number): number {
    const times = this.writes
      .filter(
        (write) =>
          write.id === id &&
          write.atMs >= fromMs &&
          /noteClock|saveImage|appendCommand/.test(write.name),
      )
      .map(({ atMs }) => atMs);
    return Math.max(
      ...[...times, this.clock.elapsedMs()].map(
        (atMs, index) => atMs - (times[index - 1] ?? fromMs),
      ),
    );
  }
}
