import { sumOf } from '@/engine/core/collections';
import { RefusalError, conflict, type Refusal } from '@/engine/core/refusal';
import { SECOND_MS, plural } from '@/engine/core/units';
import type { LabWorker, WorkerListener } from '@/lib/worker/lab-worker';
import type { Remote } from '@/lib/worker/platform';
import type { ClockReading } from '@/lib/worker/running-lab';
import type { WallClock } from '@/lib/worker/wall-clock';
import type { Meters } from '../meters';
import { supervise, type Thread } from '../workers';

/** Past this many, labs that want a thread of their own share these among themselves. */
const MOST_OWN_WORKERS = 8;
const OWN_WORKER_IDLE_MS = 30 * SECOND_MS;
/** In seconds. Nothing takes a shared worker even one, while a very large lab's command may take many. */
export const PATIENCE = { shared: 15, own: 120 };
/** Those who wait for a place give up when none has come free for so long. */
const LONGEST_WAIT_MS = 10 * SECOND_MS;

export const SERVER_STOPPING = conflict(
  'server_stopping',
  'The server is stopping. Try again once it is back.',
);

export interface PoolServices {
  clock: WallClock;
  meters: Meters;
  startWorker(options: {
    isShared: boolean;
    listener: WorkerListener;
    onDeath(cause: Error): void;
  }): Thread<LabWorker>;
}

/** A lab, as the pool knows it. */
export interface Occupant {
  readonly id: string;
  readonly lastUsedAt: number;
  /** Whether it could give its place up: now, once its present work is done, or not at all. */
  readonly couldLeave: 'now' | 'later' | 'never';
  /** Does not fail, though the lab may have found a reason to stay. */
  evict(): Promise<void>;
  clockMoved(reading: ClockReading): void;
  failed(error: Error): void;
  workerLost(): void;
}

/** The right to be loaded, in one worker. */
export interface Place {
  readonly worker: Remote<LabWorker>;
  /** Takes the lab out of the worker. The place is free once it has gone. */
  leave(): void;
}

interface Worker {
  thread: Thread<LabWorker>;
  isShared: boolean;
  /** By the lab's id. */
  occupants: Map<string, Occupant>;
  /** Labs that have been told to go, and are still there. */
  leaving: number;
  cancelRetirement?: () => void;
}

interface Applicant {
  occupant: Occupant;
  wantsOwnWorker: boolean;
  resolve(place: Place): void;
  reject(error: RefusalError): void;
}

const placesIn = ({ occupants, leaving }: Worker): number => occupants.size + leaving;

/** The lab workers, and who has a place in which. A place is counted from before its lab is loaded. */
export class WorkerPool {
  #workers: Worker[] = [];
  readonly #applicants: Applicant[] = [];
  readonly #evicted = new Set<Occupant>();
  #cancelDeadline: (() => void) | null = null;
  #isClosed = false;

  constructor(
    private readonly services: PoolServices,
    private readonly sharedWorkers: number,
    private readonly mostPlaces: number,
  ) {}

  /** Waits, if it must, while the lab that has gone unused the longest makes room. */
  take(occupant: Occupant, wantsOwnWorker: boolean): Promise<Place> {
    return new Promise((resolve, reject) => {
      this.#applicants.push({ occupant, wantsOwnWorker, resolve, reject });
      this.review();
    });
  }

  /** Call when an occupant may have become free to leave. */
  review(): void {
    const applicants = this.#applicants;
    if (applicants.length === 0) return;
    if (this.#isClosed) return this.#turnAway(SERVER_STOPPING);
    while (applicants.length > 0 && sumOf(this.#workers, placesIn) < this.mostPlaces) {
      this.#clearDeadline();
      const { occupant, wantsOwnWorker, resolve } = applicants.shift()!;
      resolve(this.#place(occupant, this.#workerFor(!wantsOwnWorker)));
    }
    if (applicants.length > 0) this.#makeRoom();
  }

  /** No lab gets a place after this. */
  closeDoors(): void {
    this.#isClosed = true;
    this.review();
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#workers].map((worker) => this.#retire(worker)));
  }

  #makeRoom(): void {
    const occupants = this.#workers.flatMap((worker) => [...worker.occupants.values()]);
    const staying = occupants.filter((each) => !this.#evicted.has(each));
    const comingFree = this.mostPlaces - staying.length;
    if (comingFree === 0 && staying.every(({ couldLeave }) => couldLeave === 'never'))
      return this.#turnAway(this.#full);
    this.#cancelDeadline ??= this.services.clock.after(LONGEST_WAIT_MS, () =>
      this.#turnAway(this.#full),
    );
    const idle = staying
      .filter(({ couldLeave }) => couldLeave === 'now')
      .sort((a, b) => a.lastUsedAt - b.lastUsedAt);
    const chosen = idle.slice(0, Math.max(0, this.#applicants.length - comingFree));
    for (const occupant of chosen) this.#evicted.add(occupant);
    for (const occupant of chosen)
      void occupant.evict().then(() => {
        this.#evicted.delete(occupant);
        this.review();
      });
  }

  get #full(): Refusal {
    return conflict(
      'too_many_labs',
      `This server runs at most ${plural(this.mostPlaces, 'lab')} at once, and all are in use. Pause one, or raise --max-loaded-labs.`,
    );
  }

  #turnAway(refusal: Refusal): void {
    this.#clearDeadline();
    for (const { reject } of this.#applicants.splice(0)) reject(new RefusalError(refusal));
  }

  #clearDeadline(): void {
    this.#cancelDeadline?.();
    this.#cancelDeadline = null;
  }

  #workerFor(isShared: boolean): Worker {
    const kind = this.#workers.filter((worker) => worker.isShared === isShared);
    const [emptiest] = kind.toSorted((a, b) => a.occupants.size - b.occupants.size);
    const mayStart = kind.length < (isShared ? this.sharedWorkers : MOST_OWN_WORKERS);
    return emptiest && (!mayStart || emptiest.occupants.size === 0)
      ? emptiest
      : this.#start(isShared);
  }

  #start(isShared: boolean): Worker {
    const occupants = new Map<string, Occupant>();
    const listener: WorkerListener = {
      clocksMoved: (readings) =>
        readings.forEach(([id, reading]) => occupants.get(id)?.clockMoved(reading)),
      labFailed: (id, error) => occupants.get(id)?.failed(error),
    };
    const { clock, meters } = this.services;
    const thread = supervise(
      (onDeath) => this.services.startWorker({ isShared, listener, onDeath }),
      { name: 'lab', patienceSeconds: isShared ? PATIENCE.shared : PATIENCE.own, clock, meters },
      () => {
        this.#workers = this.#workers.filter((other) => other !== worker);
        for (const occupant of [...occupants.values()]) occupant.workerLost();
        this.review();
      },
    );
    const worker = { thread, isShared, occupants, leaving: 0 };
    this.#workers.push(worker);
    return worker;
  }

  #place(occupant: Occupant, worker: Worker): Place {
    const { api } = worker.thread;
    worker.occupants.set(occupant.id, occupant);
    const free = (): void => {
      worker.leaving -= 1;
      if (!worker.isShared) this.#retireOnceIdle(worker);
      this.review();
    };
    return {
      worker: api,
      leave() {
        worker.occupants.delete(occupant.id);
        worker.leaving += 1;
        api.unload(occupant.id).then(free, free);
      },
    };
  }

  /** Only the end of its thread gives a large lab's memory back. Until then it keeps the scenarios that it has built. */
  #retireOnceIdle(worker: Worker): void {
    worker.cancelRetirement?.();
    worker.cancelRetirement = this.services.clock.after(OWN_WORKER_IDLE_MS, () => {
      if (placesIn(worker) === 0) void this.#retire(worker);
    });
  }

  #retire(worker: Worker): Promise<void> {
    this.#workers = this.#workers.filter((other) => other !== worker);
    return worker.thread.stop(new RefusalError(SERVER_STOPPING));
  }
}
