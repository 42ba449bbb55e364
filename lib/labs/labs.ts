import { randomBytes } from 'node:crypto';
import { refuse } from '@/engine/core/refusal';
import { MINUTE_MS, SECOND_MS } from '@/engine/core/units';
import type { Scenario } from '@/engine/scenario';
import type { Store } from '@/lib/store/store';
import type { Remote } from '@/lib/threads/rpc';
import type { HostListener, LabHost, SavedLab } from './host';
import { cutName, labNotFound, type LabSummary } from './lab';
import { LabHandle, type Connection, type Services } from './lab-handle';

const UPKEEP_MS = 2 * SECOND_MS;
const SAVE_EVERY_MS = 30 * SECOND_MS;
const IDLE_AFTER_MS = 10 * MINUTE_MS;

/** Leaves room for the suffix within the longest name. */
const FORK_NAME_LENGTH = 78;

export interface NewLab {
  id?: string;
  name?: string;
  scenario: Scenario;
  speed: number;
}

export type StartHost = (listener: HostListener, onLost: () => void) => Connection<LabHost>;

/** Every lab on this server, and the hosts that run the loaded ones. */
export class Labs {
  readonly #handles = new Map<string, LabHandle>();
  readonly #hosts: Connection<LabHost>[];
  readonly #services: Services;
  #upkeep: NodeJS.Timeout | undefined;

  constructor(store: Connection<Store>, startHost: StartHost, hostCount: number) {
    const listener: HostListener = {
      clocksMoved: (readings) => {
        for (const [id, reading] of readings) this.#handles.get(id)?.clockMoved(reading);
      },
      labFailed: (id, error) => this.#pauseFailedLab(id, error),
    };
    this.#hosts = Array.from({ length: hostCount }, (_, index) =>
      startHost(listener, () => this.#labsOn(this.#hosts[index]).forEach((lab) => lab.forget())),
    );
    this.#services = { store, pickHost: () => this.#leastBusyHost() };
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
    clearTimeout(this.#upkeep);
    this.#upkeep = undefined;
    await settle(this.handles().map((lab) => lab.close('save')));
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
    return this.#leastBusyHost().api.build(scenario);
  }

  create({ id = newLabId(), name, scenario, speed }: NewLab): Promise<LabHandle> {
    return this.#add(id, async (host) => ({
      ...(await host.create(id, scenario, speed)),
      name,
      scenario,
    }));
  }

  async fork(source: LabHandle, changes: { name?: string; speed?: number }): Promise<LabHandle> {
    const { image, reading } = await source.change((host, id) => host.save(id));
    const { scenario } = source.record;
    const {
      name = `${cutName(source.record.name, FORK_NAME_LENGTH)} (fork)`,
      speed = reading.speed,
    } = changes;
    const id = newLabId();
    const recovery = { bytes: image.bytes, journal: [], nowMs: reading.nowMs, speed };
    return this.#add(id, async (host) => ({
      image,
      reading: await host.load(id, recovery),
      name,
      scenario,
    }));
  }

  import(bytes: Uint8Array, name?: string): Promise<LabHandle> {
    const id = newLabId();
    return this.#add(id, async (host) => {
      const imported = await host.import(id, bytes);
      return { ...imported, name: name ?? imported.name };
    });
  }

  async #add(
    id: string,
    open: (host: Remote<LabHost>) => Promise<SavedLab & Pick<NewLab, 'name' | 'scenario'>>,
  ): Promise<LabHandle> {
    const host = this.#leastBusyHost();
    const {
      image,
      reading,
      scenario,
      name = scenario.title ?? scenario.name,
    } = await open(host.api);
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
      await host.api.unload(id);
      throw error;
    }
    const lab = new LabHandle(record, this.#services);
    lab.adopt(host, reading);
    this.#handles.set(id, lab);
    return lab;
  }

  async delete(id: string): Promise<void> {
    await this.get(id).close('delete');
    this.#handles.delete(id);
  }

  /** Folds every journal into its lab's image. */
  async saveJournalled(): Promise<void> {
    const ids = await this.#services.store.api.journalledLabs();
    await settle(
      ids.map((id) =>
        this.get(id)
          .describe()
          .then(() => this.get(id).save()),
      ),
    );
  }

  /** Notes running clocks, saves changed labs and unloads idle ones. */
  async upkeep(now: number): Promise<void> {
    const loaded = this.handles().filter((lab) => lab.host !== null);
    await settle(
      loaded.map((lab) => {
        const { speed, skip } = lab.reading;
        if (skip !== null) return null;
        const isWatched = lab.events.listenerCount('change') > 0;
        // A fast lab stays loaded, because making up its time later would take too long.
        if (!isWatched && speed <= 1 && now - lab.lastUsedAt > IDLE_AFTER_MS) return lab.unload();
        if (!lab.isSaved && now - lab.savedAt > SAVE_EVERY_MS) return lab.save();
        return speed > 0 ? lab.noteClock() : null;
      }),
    );
  }

  #scheduleUpkeep(): void {
    this.#upkeep = setTimeout(async () => {
      await this.upkeep(Date.now());
      if (this.#upkeep) this.#scheduleUpkeep();
    }, UPKEEP_MS).unref();
  }

  #labsOn(host: Connection<LabHost>): LabHandle[] {
    return this.handles().filter((lab) => lab.host === host);
  }

  #leastBusyHost(): Connection<LabHost> {
    const counts = this.#hosts.map((host) => this.#labsOn(host).length);
    return this.#hosts[counts.indexOf(Math.min(...counts))];
  }

  #pauseFailedLab(id: string, error: Error): void {
    console.error(`Lab ${id} failed and has been paused.`, error);
    const lab = this.#handles.get(id);
    if (!lab) return;
    lab.forget();
    lab.clockMoved({ ...lab.reading, speed: 0 });
    void settle([lab.noteClock()]);
  }
}

function newLabId(): string {
  return randomBytes(12).toString('hex');
}

/** One lab's trouble with the store must not hold up the others. */
async function settle(tasks: (Promise<void> | null)[]): Promise<void> {
  for (const outcome of await Promise.allSettled(tasks)) {
    if (outcome.status === 'rejected') console.error('A lab could not be saved.', outcome.reason);
  }
}
