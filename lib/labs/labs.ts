import { randomBytes } from 'node:crypto';
import { conflict, refuse } from '@/engine/core/refusal';
import { SECOND_MS, plural } from '@/engine/core/units';
import type { Scenario } from '@/engine/scenario';
import { log } from '@/lib/monitoring/log';
import type { ServerLimits } from '@/lib/server/limits';
import type { Store } from '@/lib/store/store';
import type { Remote } from '@/lib/threads/rpc';
import type { HostListener, LabHost, SavedLab } from './host';
import { DEFAULT_LAB_ID, cutName, labNotFound, type LabSummary } from './lab';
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

export type StartHost = (listener: HostListener, onLost: () => void) => Connection<LabHost>;

type Opener = (host: Remote<LabHost>) => Promise<SavedLab & Pick<NewLab, 'name' | 'scenario'>>;

/** Every lab on this server, and the hosts that run the loaded ones. */
export class Labs {
  readonly #handles = new Map<string, LabHandle>();
  readonly #hosts: Connection<LabHost>[];
  readonly #services: Services;
  /** When each host was last lost. */
  readonly #lostAt = new Map<Connection<LabHost>, number>();
  /** Those that are being unloaded to make room. */
  readonly #leaving = new Set<LabHandle>();
  #adding = 0;
  #upkeep: NodeJS.Timeout | undefined;

  constructor(
    store: Connection<Store>,
    startHost: StartHost,
    hostCount: number,
    private readonly options: LabsOptions = {},
  ) {
    const listener: HostListener = {
      clocksMoved: (readings) => {
        for (const [id, reading] of readings) this.#handles.get(id)?.clockMoved(reading);
      },
      labFailed: (id, error) => this.#pauseFailedLab(id, error),
    };
    this.#hosts = Array.from({ length: hostCount }, (_, index) =>
      startHost(listener, () => this.#recoverFrom(this.#hosts[index])),
    );
    this.#services = { store, pickHost: () => this.#hostWithRoom() };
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
    return this.#leastBusyHost().api.build(scenario);
  }

  create({ id = this.#newId(), name, scenario, speed }: NewLab): Promise<LabHandle> {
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
    const id = this.#newId();
    const recovery = { bytes: image.bytes, journal: [], nowMs: reading.nowMs, speed };
    return this.#add(id, async (host) => ({
      image,
      reading: await host.load(id, recovery),
      name,
      scenario,
    }));
  }

  import(bytes: Uint8Array, name?: string): Promise<LabHandle> {
    const id = this.#newId();
    return this.#add(id, async (host) => {
      const imported = await host.import(id, bytes);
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
    const host = this.#hostWithRoom();
    this.#adding += 1;
    try {
      return await this.#addOn(host, id, open);
    } finally {
      this.#adding -= 1;
    }
  }

  async #addOn(host: Connection<LabHost>, id: string, open: Opener): Promise<LabHandle> {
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
    return keepUp(this.handles(), now);
  }

  census(): Record<string, number> {
    const all = this.handles();
    const loaded = all.filter(({ host }) => host !== null);
    return {
      stored: all.length,
      loaded: loaded.length,
      running: loaded.filter(({ reading }) => reading.speed > 0).length,
      slowed: loaded.filter(({ reading }) => reading.slowedTo !== null).length,
      damaged: all.filter(({ damage }) => damage !== null).length,
    };
  }

  #newId(): string {
    return (this.options.idPrefix ?? '') + randomBytes(12).toString('hex');
  }

  /** Unloads the lab that has gone unused the longest, if as many as are allowed are loaded. */
  #hostWithRoom(): Connection<LabHost> {
    const { maxLoadedLabs = Infinity } = this.options;
    const staying = this.handles().filter((lab) => lab.host !== null && !this.#leaving.has(lab));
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
    return this.#leastBusyHost();
  }

  /** Labs that were running or watched are loaded again at once. The rest are when they are next used. */
  #recoverFrom(host: Connection<LabHost>): void {
    const lost = this.#labsOn(host);
    for (const lab of lost) lab.forget();
    const hasRelapsed = Date.now() - (this.#lostAt.get(host) ?? 0) < RELAPSE_MS;
    this.#lostAt.set(host, Date.now());
    if (hasRelapsed) return;
    const wanted = lost.filter(({ reading, isWatched }) => reading.speed > 0 || isWatched);
    void aFewAtATime(wanted, (lab) => lab.describe().then(() => {}));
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
    log.error({ err: error, lab: id }, 'A lab has failed, and is paused');
    const lab = this.#handles.get(id);
    if (!lab) return;
    lab.forget();
    lab.clockMoved({ ...lab.reading, speed: 0 });
    void settle([lab.noteClock()]);
  }
}
