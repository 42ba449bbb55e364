import type { CommandResult } from '@/engine/core/command';
import type { MetricsReport } from '@/engine/core/metrics';
import { refuse } from '@/engine/core/refusal';
import type { ExecuteOptions, Skip } from '@/engine/core/simulation';
import type { ViewParams } from '@/engine/core/system';
import type { Scenario } from '@/engine/scenario';
import { resumeSimulation } from '@/engine/systems/registry';
import type { Recovery } from '@/lib/store/store';
import { labNotFound } from './lab';
import { RunningLab, type ClockReading } from './running-lab';
import { ScenarioCache } from './scenario-cache';
import type { Identity } from './sessions';
import { copyState, digestState, packState, unpackState } from './state-file';

const TICK_MS = 200;

export interface HostListener {
  clocksMoved(readings: [id: string, reading: ClockReading][]): unknown;
  /** The engine failed while the lab ran by itself. The host has dropped it. */
  labFailed(id: string, error: Error): unknown;
}

export interface SavedLab {
  bytes: Uint8Array;
  reading: ClockReading;
}

/** The labs that are loaded in one worker thread. It keeps nothing that the store cannot restore. */
export class LabHost {
  readonly #labs = new Map<string, RunningLab>();
  readonly #scenarios = new ScenarioCache();
  readonly #timer = setInterval(() => this.#tick(), TICK_MS);

  constructor(private readonly listener: HostListener) {}

  async create(id: string, scenario: Scenario, speed: number): Promise<SavedLab> {
    const { state, bytes } = await this.#scenarios.get(scenario);
    const lab = new RunningLab(resumeSimulation(copyState(state)), speed);
    this.#labs.set(id, lab);
    return { bytes, reading: lab.reading };
  }

  async load(id: string, { bytes, journal, nowMs, speed }: Recovery): Promise<ClockReading> {
    const lab = new RunningLab(resumeSimulation(await unpackState(bytes)), speed);
    for (const { atMs, command } of journal) {
      await lab.runTo({ toMs: atMs, stopWhenIdle: false });
      lab.simulation.execute(command);
    }
    await lab.runTo({ toMs: nowMs, stopWhenIdle: false });
    this.#labs.set(id, lab);
    return lab.reading;
  }

  unload(id: string): void {
    const lab = this.#labs.get(id);
    lab?.stopSkip();
    lab?.setSpeed(0);
    this.#labs.delete(id);
  }

  async save(id: string): Promise<SavedLab> {
    const { reading, simulation } = this.#lab(id);
    return { reading, bytes: await packState(simulation.state) };
  }

  execute(
    id: string,
    command: unknown,
    options: ExecuteOptions,
  ): { result: CommandResult; reading: ClockReading } {
    const lab = this.#lab(id);
    return { result: lab.simulation.execute(command, options), reading: lab.reading };
  }

  readClock(id: string): ClockReading {
    return this.#lab(id).reading;
  }

  setSpeed(id: string, speed: number): ClockReading {
    this.#lab(id).setSpeed(speed);
    return this.readClock(id);
  }

  async skip(id: string, skip: Skip): Promise<ClockReading> {
    const lab = this.#lab(id);
    await lab.skip(skip);
    return lab.reading;
  }

  stopSkip(id: string): void {
    this.#labs.get(id)?.stopSkip();
  }

  view(id: string, name: string, params: ViewParams): unknown {
    return this.#lab(id).simulation.view(name, params);
  }

  /** With no password, the user is taken to have logged in already. */
  identify(id: string, name: string, password?: string): Identity | null {
    const { simulation } = this.#lab(id);
    const user = simulation.state.users.find((candidate) => candidate.name === name);
    if (!user || (password ?? user.password) !== user.password) return null;
    return { name, role: user.role, refusals: simulation.refusalsFor(user.role) };
  }

  metrics(id: string, spanMs: number, object?: string): MetricsReport {
    return this.#lab(id).simulation.metrics(spanMs, object);
  }

  digest(id: string): string {
    return digestState(this.#lab(id).simulation.state);
  }

  close(): void {
    clearInterval(this.#timer);
  }

  #lab(id: string): RunningLab {
    return this.#labs.get(id) ?? refuse(labNotFound(id));
  }

  #tick(): void {
    const readings: [string, ClockReading][] = [];
    for (const [id, lab] of this.#labs) {
      if (!lab.isMoving) continue;
      lab.catchUp().catch((error: Error) => {
        this.unload(id);
        this.listener.labFailed(id, error);
      });
      readings.push([id, lab.reading]);
    }
    if (readings.length > 0) this.listener.clocksMoved(readings);
  }
}
