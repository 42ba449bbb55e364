import { conflict, refuse } from '@/engine/core/refusal';
import { SECOND_MS, plural } from '@/engine/core/units';
import type { Scenario } from '@/engine/scenario';
import { randomKey } from '@/lib/formats/keys';
import { DEFAULT_LAB_ID, cutName, labNotFound, type LabSummary } from '@/lib/protocol/lab';
import type { ServerLimits } from '@/lib/protocol/limits';
import type { LabWorker, SavedLab, WorkerListener } from '@/lib/worker/lab-worker';
import type { Remote } from '@/lib/worker/platform';
import type { WallClock } from '@/lib/worker/wall-clock';
import { log } from '../log';
import type { Meters } from '../meters';
import type { Store } from '../store';
import { LabHandle, type Connection, type Services } from './lab-handle';
import { UPKEEP_MS, aFewAtATime, keepUp, mayUnload, settle } from './upkeep';

/** A worker that dies again within this time is taken to have been killed by one of its labs. */
const RELAPSE_MS = 30 * SECOND_MS;

/** Leaves room for the suffix within the longest name. */
const FORK_NAME_LENGTH = 78;

export interface NewLab {
  id?: string;
  name?: string;
  scenario: Scenario;
  speed: number;
}

export interface LabsOptions extends Partial<Pick<ServerLimits, 'maxLabs' | 'maxLoadedLabs'>> {
  /** Begins every id, so that a proxy can tell which server has the lab. */
  idPrefix?: string;
}

export type StartWorker = (listener: WorkerListener, onLost: () => void) => Connection<LabWorker>;

type Opener = (worker: Remote<LabWorker>) => Promise<SavedLab & Pick<NewLab, 'name' | 'scenario'>>;

/** Every lab on this server, and the workers that run the loaded ones. */
export class Labs {
  readonly #handles = new Map<string, LabHandle>();
  readonly #workers: Connection<LabWorker>[];
  readonly #services: Services;
  /** When each worker was last lost. */
  readonly #lostAt = new Map<Connection<LabWorker>, number>();
  /** Those that are being unloaded to make room. */
  readonly #leaving = new Set<LabHandle>();
  readonly #clock: WallClock;
  #adding = 0;
  #upkeep: (() => void) | undefined;

  constructor(
    { store, meters, clock }: { store: Connection<Store>; meters: Meters; clock: WallClock },
    startWorker: StartWorker,
    workerCount: number,
    private readonly options: LabsOptions = {},
  ) {
    this.#clock = clock;
    const listener: WorkerListener = {
      clocksMoved: (readings) => {
        for (const [id, reading] of readings) this.#handles.get(id)?.clockMoved(reading);
      },
      labFailed: (id, error) => this.#pauseFailedLab(id, error),
    };
    this.#workers = Array.from({ length: workerCount }, (_, index) =>
      startWorker(listener, () => this.#recoverFrom(this.#workers[index])),
    );
    this.#services = { store, meters, pickWorker: () => this.#workerWithRoom() };
  }

  /** Reads the list of labs. Each is loaded when it is first used. */
  async open(): Promise<void> {
    for (const record of await this.#services.store.api.listLabs()) {
      this.#handles.set(record.id, new LabHandle(record, this.#services));
    }
    this.#scheduleUpkeep();
  }

  async close(): Promise<void> {
    if (!this.#upkeep) return;
    this.#upkeep();
    this.#upkeep = undefined;
    await aFewAtATime(this.handles(), (lab) => lab.close('save'));
  }

  list(): LabSummary[] {
    return this.handles().map((lab) => lab.summary);
  }

  handles(): LabHandle[] {
    return [...this.#handles.values()];
  }

  has(id: string): boolean {
    return this.#handles.has(id);
  }

  get(id: string): LabHandle {
    return this.#handles.get(id) ?? refuse(labNotFound(id));
  }

  /** Refuses a scenario that cannot be built. */
  build(scenario: Scenario): Promise<void> {
    return this.#leastBusyWorker().api.build(scenario);
  }

  create({ id = this.#newId(), name, scenario, speed }: NewLab): Promise<LabHandle> {
    return this.#add(id, async (worker) => ({
      ...(await worker.create(id, scenario, speed)),
      name,
      scenario,
    }));
  }

  async fork(source: LabHandle, changes: { name?: string; speed?: number }): Promise<LabHandle> {
    const { image, reading } = await source.change((worker, id) => worker.save(id));
    const { scenario } = source.record;
    const {
      name = `${cutName(source.record.name, FORK_NAME_LENGTH)} (fork)`,
      speed = reading.speed,
    } = changes;
    const id = this.#newId();
    const recovery = { bytes: image.bytes, journal: [], nowMs: reading.nowMs, speed };
    return this.#add(id, async (worker) => ({
      image,
      reading: await worker.load(id, recovery),
      name,
      scenario,
    }));
  }

  import(bytes: Uint8Array, name?: string): Promise<LabHandle> {
    const id = this.#newId();
    return this.#add(id, async (worker) => {
      const imported = await worker.import(id, bytes);
      return { ...imported, name: name ?? imported.name };
    });
  }

  async #add(id: string, open: Opener): Promise<LabHandle> {
    const { maxLabs = Infinity } = this.options;
    if (id !== DEFAULT_LAB_ID && this.#handles.size + this.#adding >= maxLabs)
      refuse(
        conflict(
          'too_many_labs',
          `This server keeps at most ${plural(maxLabs, 'lab')}. Delete one, or raise --max-labs.`,
        ),
      );
    const worker = this.#workerWithRoom();
    this.#adding += 1;
    try {
      return await this.#addOn(worker, id, open);
    } finally {
      this.#adding -= 1;
    }
  }

  async #addOn(worker: Connection<LabWorker>, id: string, open: Opener): Promise<LabHandle> {
    const {
      image,
      reading,
      scenario,
      name = scenario.title ?? scenario.name,
    } = await open(worker.api);
    const record = {
      id,
      name,
      scenario,
      speed: reading.speed,
      nowMs: reading.nowMs,
      httpsPort: null,
      sshPort: null,
      createdAt: new Date(),
    };
    try {
      await this.#services.store.api.createLab(record, image);
    } catch (error) {
      await worker.api.unload(id);
      throw error;
    }
    const lab = new LabHandle(record, this.#services);
    lab.adopt(worker, reading);
    this.#handles.set(id, lab);
    log.info({ lab: id, scenario: scenario.name }, 'A lab has been created');
    return lab;
  }

  async delete(id: string): Promise<void> {
    await this.get(id).close('delete');
    this.#handles.delete(id);
    log.info({ lab: id }, 'A lab has been deleted');
  }

  /** Folds every journal into its lab's image. */
  async saveJournalled(): Promise<void> {
    const ids = await this.#services.store.api.journalledLabs();
    await aFewAtATime(
      ids.map((id) => this.get(id)),
      (lab) => lab.describe().then(() => lab.save()),
    );
  }

  upkeep(now: number): Promise<void> {
    return keepUp(this.handles(), now, this.#services.meters);
  }

  census(): Record<string, number> {
    const all = this.handles();
    const loaded = all.filter(({ worker }) => worker !== null);
    return {
      stored: all.length,
      loaded: loaded.length,
      running: loaded.filter(({ reading }) => reading.speed > 0).length,
      slowed: loaded.filter(({ reading }) => reading.slowedTo !== null).length,
      damaged: all.filter(({ damage }) => damage !== null).length,
    };
  }

  #newId(): string {
    return (this.options.idPrefix ?? '') + randomKey(12);
  }

  /** Unloads the lab that has gone unused the longest, if as many as are allowed are loaded. */
  #workerWithRoom(): Connection<LabWorker> {
    const { maxLoadedLabs = Infinity } = this.options;
    const staying = this.handles().filter((lab) => lab.worker !== null && !this.#leaving.has(lab));
    const excess = staying.length + this.#adding + 1 - maxLoadedLabs;
    const idle = staying.filter(mayUnload).sort((a, b) => a.lastUsedAt - b.lastUsedAt);
    if (excess > idle.length)
      refuse(
        conflict(
          'too_many_labs',
          `This server runs at most ${plural(maxLoadedLabs, 'lab')} at once, and all are in use. Pause one, or raise --max-loaded-labs.`,
        ),
      );
    for (const lab of idle.slice(0, Math.max(0, excess))) {
      this.#leaving.add(lab);
      void settle([lab.unload()]).then(() => this.#leaving.delete(lab));
    }
    return this.#leastBusyWorker();
  }

  /** Labs that were running or watched are loaded again at once. The rest are when they are next used. */
  #recoverFrom(worker: Connection<LabWorker>): void {
    const lost = this.#labsOn(worker);
    for (const lab of lost) lab.forget();
    const hasRelapsed = Date.now() - (this.#lostAt.get(worker) ?? 0) < RELAPSE_MS;
    this.#lostAt.set(worker, Date.now());
    if (hasRelapsed) return;
    const wanted = lost.filter(({ reading, isWatched }) => reading.speed > 0 || isWatched);
    void aFewAtATime(wanted, (lab) => lab.describe().then(() => {}));
  }

  #scheduleUpkeep(): void {
    this.#upkeep = this.#clock.after(UPKEEP_MS, async () => {
      await this.upkeep(Date.now());
      if (this.#upkeep) this.#scheduleUpkeep();
    });
  }

  #labsOn(worker: Connection<LabWorker>): LabHandle[] {
    return this.handles().filter((lab) => lab.worker === worker);
  }

  #leastBusyWorker(): Connection<LabWorker> {
    const counts = this.#workers.map((worker) => this.#labsOn(worker).length);
    return this.#workers[counts.indexOf(Math.min(...counts))];
  }

  #pauseFailedLab(id: string, error: Error): void {
    log.error({ err: error, lab: id }, 'A lab has failed, and is paused');
    const lab = this.#handles.get(id);
    if (!lab) return;
    lab.forget();
    lab.clockMoved({ ...lab.reading, speed: 0 });
    void settle([lab.noteClock()]);
  }
}
