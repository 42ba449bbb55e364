import { conflict, refuse } from '@/engine/core/refusal';
import { plural } from '@/engine/core/units';
import type { Scenario } from '@/engine/scenario';
import { randomKey } from '@/lib/formats/keys';
import type { Image } from '@/lib/formats/lab-file';
import { DEFAULT_LAB_ID, cutName, labNotFound, type LabSummary } from '@/lib/protocol/lab';
import type { ServerLimits } from '@/lib/protocol/limits';
import type { SavedLab } from '@/lib/worker/lab-worker';
import { every } from '@/lib/worker/wall-clock';
import { log } from '../log';
import { Signal } from '../signal';
import { openImage } from './checkpoints';
import { LabHandle } from './lab-handle';
import type { LedgerServices } from './ledger';
import type { Call, LifecycleServices } from './lifecycle';
import { isInMemory } from './states';
import { UPKEEP_MS, aFewAtATime, keepUp } from './upkeep';
import { WorkerPool, type PoolServices } from './worker-pool';

/** Leaves room for the suffix within the longest name. */
const FORK_NAME_LENGTH = 78;

export interface NewLab {
  id?: string;
  name?: string;
  scenario: Scenario;
  speed: number;
  /** Of memory. By default there is none. */
  quotaBytes?: number;
}

export interface LabsOptions extends Partial<Pick<ServerLimits, 'maxLabs' | 'maxLoadedLabs'>> {
  /** Begins every id, so that a proxy can tell which server has the lab. */
  idPrefix?: string;
  /** The threads among which labs of ordinary size are spread. */
  sharedWorkers?: number;
}

/** Every lab of this service. It is handed its store, its workers and its clock. */
export class Labs {
  readonly graded: LifecycleServices['graded'] = new Signal();
  readonly #handles = new Map<string, LabHandle>();
  /** Those that are being created. */
  readonly #coming = new Set<LabHandle>();
  readonly #services: LifecycleServices;
  #stopUpkeep = (): void => {};

  constructor(
    services: LedgerServices & PoolServices,
    private readonly options: LabsOptions = {},
  ) {
    const { sharedWorkers = 1, maxLoadedLabs = Infinity } = options;
    const pool = new WorkerPool(services, sharedWorkers, maxLoadedLabs);
    this.#services = { ...services, pool, graded: this.graded };
  }

  /** Reads the list of labs. Each is loaded when it is first used. */
  async open(): Promise<void> {
    const { store, clock } = this.#services;
    for (const record of await store.api.listLabs())
      this.#handles.set(record.id, new LabHandle(record, this.#services));
    this.#stopUpkeep = every(clock, UPKEEP_MS, () => void this.upkeep(clock.now()));
  }

  /** Saves every lab, then stops the workers. */
  async close(): Promise<void> {
    const { pool } = this.#services;
    this.#stopUpkeep();
    pool.closeDoors();
    const lives = [...this.handles(), ...this.#coming].map(({ life }) => life);
    // One that has been deleted meanwhile refuses, and needs nothing more.
    await aFewAtATime(lives, (life) => life.close('save').catch(() => {}));
    await pool.stop();
  }

  list(): LabSummary[] {
    return this.handles().map((lab) => lab.summary);
  }

  handles(): LabHandle[] {
    return [...this.#handles.values()];
  }

  /** Those that a worker has now. */
  loaded(): LabHandle[] {
    return this.handles().filter(({ life }) => isInMemory(life.state));
  }

  has(id: string): boolean {
    return this.#handles.has(id);
  }

  get(id: string): LabHandle {
    return this.#handles.get(id) ?? refuse(labNotFound(id));
  }

  create(lab: NewLab): Promise<LabHandle> {
    const { scenario, speed, quotaBytes = Infinity } = lab;
    return this.#add(lab, (worker, id) => worker.create(id, scenario, { speed, quotaBytes }));
  }

  createFromImage({ image, ...lab }: NewLab & { image: Image }): Promise<LabHandle> {
    const { speed, quotaBytes = Infinity } = lab;
    return this.#add(lab, openImage({ ...image, isStart: false }, { speed, quotaBytes }));
  }

  async fork(source: LabHandle, changes: { name?: string; speed?: number }): Promise<LabHandle> {
    const { image, reading } = await source.life.withImage(async (saved) => saved);
    const {
      name = `${cutName(source.record.name, FORK_NAME_LENGTH)} (fork)`,
      speed = reading.speed,
    } = changes;
    return this.createFromImage({ image, name, speed, scenario: source.record.scenario });
  }

  async delete(id: string): Promise<void> {
    await this.get(id).life.close('delete');
    this.#handles.delete(id);
    log.info({ lab: id }, 'A lab has been deleted');
  }

  /** Folds every journal into its lab's image, unless the lab cannot be opened. */
  async saveJournalled(): Promise<void> {
    const ids = await this.#services.store.api.journalledLabs();
    const labs = this.handles().filter(({ record }) => ids.includes(record.id));
    await aFewAtATime(labs, ({ life }) =>
      life.readClock().then(
        () => life.save(),
        (error: unknown) => life.damage ?? (life.state === 'gone' || Promise.reject(error)),
      ),
    );
  }

  upkeep(now: number): Promise<void> {
    return keepUp(
      this.handles().map(({ life }) => life),
      now,
    );
  }

  census(): Record<string, number> {
    const [all, loaded] = [this.handles(), this.loaded()];
    return {
      stored: all.length,
      loaded: loaded.length,
      running: loaded.filter(({ reading }) => reading.speed > 0).length,
      slowed: loaded.filter(({ reading }) => reading.slowedTo !== null).length,
      damaged: all.filter(({ life }) => life.state === 'setAside').length,
    };
  }

  async #add(wanted: NewLab, open: Call<SavedLab>): Promise<LabHandle> {
    const { maxLabs = Infinity, idPrefix = '' } = this.options;
    const { id = idPrefix + randomKey(12), scenario, speed, quotaBytes = Infinity } = wanted;
    if (id !== DEFAULT_LAB_ID && this.#handles.size + this.#coming.size >= maxLabs)
      refuse(
        conflict(
          'too_many_labs',
          `This server keeps at most ${plural(maxLabs, 'lab')}. Delete one, or raise --max-labs.`,
        ),
      );
    const name = wanted.name ?? scenario.title ?? scenario.name;
    const createdAt = new Date(this.#services.clock.now());
    const record = {
      id,
      name,
      scenario,
      speed,
      nowMs: 0,
      httpsPort: null,
      sshPort: null,
      createdAt,
    };
    const lab = new LabHandle(record, this.#services);
    lab.life.quotaBytes = quotaBytes;
    this.#coming.add(lab);
    await lab.life.startAfresh(open, { isNew: true }).finally(() => this.#coming.delete(lab));
    this.#handles.set(id, lab);
    log.info({ lab: id, scenario: scenario.name }, 'A lab has been created');
    return lab;
  }
}
