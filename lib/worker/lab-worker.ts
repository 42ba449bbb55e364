import type { CommandResult } from '@/engine/core/command';
import { requestRuleFor, type RequestFacts } from '@/engine/core/fault-rules';
import type { MetricsReport } from '@/engine/core/metrics';
import { refuse, unknown } from '@/engine/core/refusal';
import type { Scenario } from '@/engine/scenario';
import type { Destination, ExecuteOptions, Skip } from '@/engine/simulation';
import type { ViewParams } from '@/engine/simulation/system';
import { copyLab, digestState, packLab, refuseDamaged, unpackLab } from '@/lib/formats/lab-file';
import type { ExerciseAction, ExerciseView } from '@/lib/protocol/exercise';
import type { Completion, Identity, TimelineEntry } from '@/lib/protocol/lab';
import type { CliMemory, Equivalent, Reply } from '@/lib/vendors/vendor';
import { act, describeExercise } from './exercise-progress';
import { interrupt, isInterruption } from './interruption';
import { LARGEST_SHARING, refuseToShare } from './memory-watch';
import type { Platform } from './platform';
import { replay } from './replay';
import { RunningLab, type ClockReading, type Surroundings } from './running-lab';
import type { Recovery, StoredImage } from './saved-lab';
import { ScenarioCache } from './scenario-cache';
import { describeTimeline, storyAsScenario } from './timeline';
import { Turns } from './turns';
import {
  areRunning,
  beginCall,
  completeLine,
  equivalentOf,
  settleCall,
  type Intent,
  type Translation,
  type VendorCall,
} from './vendor-calls';
import { every } from './wall-clock';

const TICK_MS = 200;

export interface WorkerListener {
  clocksMoved(readings: [id: string, reading: ClockReading][]): unknown;
  /** The lab could not go on while it ran by itself. The worker has dropped it. */
  labFailed(id: string, error: Error): unknown;
}

export interface SavedLab {
  image: StoredImage;
  reading: ClockReading;
}

/** How a lab is to run. */
export interface Terms {
  speed: number;
  /** Of memory. */
  quotaBytes: number;
}

/** The labs that are loaded in one worker thread. It keeps nothing that the store cannot restore. */
export class LabWorker {
  readonly #labs = new Map<string, RunningLab>();
  readonly #surroundings: Surroundings;
  readonly #scenarios: ScenarioCache;
  readonly #stopTicking: () => void;

  /** A shared worker turns away any lab that is large enough to hold up the others. */
  constructor(
    private readonly listener: WorkerListener,
    private readonly platform: Platform,
    isShared: boolean,
  ) {
    this.#surroundings = {
      turns: new Turns(platform.clock),
      tapes: platform.traces.shelf,
      isShared,
    };
    this.#scenarios = new ScenarioCache(this.#surroundings, platform.codecs);
    this.#stopTicking = every(platform.clock, TICK_MS, () => this.#tick());
  }

  ping(): void {}

  /** Here and below, a lab that has this id already is replaced. */
  async create(id: string, scenario: Scenario, { speed, quotaBytes }: Terms): Promise<SavedLab> {
    const built = await this.#scenarios.get(scenario);
    const lab = new RunningLab(copyLab(built), speed, this.#surroundings);
    return { image: { ...built.image, isStart: true }, reading: this.#admit(id, lab, quotaBytes) };
  }

  /** `hasMovedOn` is whether the lab now differs from its image. */
  async load(
    id: string,
    { bytes, journal, nowMs, speed, quotaBytes }: Recovery & Terms,
  ): Promise<{ reading: ClockReading; hasMovedOn: boolean }> {
    const contents = await unpackLab(bytes, this.platform.codecs, (size) => {
      if (this.#surroundings.isShared && size > LARGEST_SHARING.bytes) refuseToShare();
    });
    try {
      const lab = new RunningLab(contents, speed, this.#surroundings);
      const { step } = lab.reading;
      await replay(lab, journal, contents.isUpgraded);
      await lab.runTo({ toMs: nowMs, stopWhenIdle: false });
      const reading = this.#admit(id, lab, quotaBytes);
      return { reading, hasMovedOn: journal.length > 0 || reading.step !== step };
    } catch (error) {
      if (isInterruption(error)) throw error;
      return refuseDamaged(
        `what followed its last save cannot be replayed (${(error as Error).message.replace(/\.$/, '')})`,
      );
    }
  }

  unload(id: string): void {
    const lab = this.#labs.get(id);
    lab?.stopSkip();
    lab?.setSpeed(0);
    this.#labs.delete(id);
  }

  /** An export carries the lab's name. */
  async save(id: string, name?: string): Promise<SavedLab> {
    const { reading, story, simulation } = this.#lab(id);
    const image = await packLab(
      { story: { name, ...story }, state: simulation.state },
      this.platform.codecs,
    );
    return { reading, image: { ...image, isStart: false } };
  }

  execute(
    id: string,
    command: unknown,
    options: ExecuteOptions,
  ): { result: CommandResult; reading: ClockReading } {
    const lab = this.#lab(id);
    return { result: lab.execute(command, options), reading: lab.reading };
  }

  matchesRequestRule(id: string, request: RequestFacts): boolean {
    return requestRuleFor(this.#lab(id).simulation.state, request) !== undefined;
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

  async runTo(id: string, destination: Destination): Promise<ClockReading> {
    const lab = this.#lab(id);
    await lab.runTo(destination);
    return lab.reading;
  }

  stopSkip(id: string): void {
    this.#labs.get(id)?.stopSkip();
  }

  view(id: string, name: string, params: ViewParams): unknown {
    return this.#lab(id).simulation.view(name, params);
  }

  /** As the control API sends it. Text crosses threads much faster than objects do. */
  viewAsJson(id: string, name: string, params: ViewParams): string {
    const view = this.view(id, name, params);
    return JSON.stringify(Array.isArray(view) ? { items: view } : view);
  }

  /** With no password, the user is taken to have logged in already. */
  identify(id: string, name: string, password?: string): Identity | null {
    const { simulation } = this.#lab(id);
    const { users, loginEpoch } = simulation.state;
    const user = users.find((candidate) => candidate.name === name);
    if (!user || (password ?? user.password) !== user.password) return null;
    return { name, role: user.role, loginEpoch, refusals: simulation.refusalsFor(user.role) };
  }

  /** Of the named user, or else of the first administrator. */
  credentials(id: string, name?: string): { username: string; password: string } {
    const { users } = this.#lab(id).simulation.state;
    const user = users.find((each) =>
      name === undefined ? each.role === 'administrator' : each.name === name,
    );
    if (!user) refuse(unknown('user_not_found', `There is no user "${name}".`));
    return { username: user.name, password: user.password };
  }

  /** A pass that only reads. */
  tryCall(id: string, call: VendorCall): Translation<unknown> | Intent {
    return beginCall(this.#lab(id), call, false);
  }

  changeByCall(
    id: string,
    call: VendorCall,
  ): { translation: Translation<unknown>; reading: ClockReading } {
    const lab = this.#lab(id);
    return {
      translation: beginCall(lab, call, true) as Translation<unknown>,
      reading: lab.reading,
    };
  }

  settleCall(id: string, call: VendorCall, begun: Reply<unknown>): Reply<unknown> {
    return settleCall(this.#lab(id), call, begun);
  }

  areRunning(id: string, jobIds: string[]): boolean {
    return areRunning(this.#lab(id), jobIds);
  }

  completeLine(id: string, line: string, memory: CliMemory): Completion {
    return completeLine(this.#lab(id), line, memory);
  }

  equivalentOf(id: string, command: { type: string }): Equivalent {
    return equivalentOf(this.#lab(id), command);
  }

  metrics(id: string, spanMs: number, object?: string): MetricsReport {
    return this.#lab(id).simulation.metrics(spanMs, object);
  }

  digest(id: string): string {
    return digestState(this.#lab(id).simulation.state, this.platform.codecs);
  }

  timeline(id: string): TimelineEntry[] {
    return describeTimeline(this.#lab(id).story);
  }

  asScenario(id: string): Partial<Scenario> {
    const { story, simulation } = this.#lab(id);
    return storyAsScenario(story, simulation.nowMs);
  }

  describeExercise(id: string): ExerciseView {
    return describeExercise(this.#lab(id));
  }

  async actOnExercise(id: string, action: ExerciseAction): Promise<SavedLab> {
    const lab = this.#lab(id);
    const subject = action === 'solve' ? lab.copy() : lab;
    await act(subject, action);
    if (subject !== lab) this.#admit(id, subject, lab.memory.quotaBytes);
    return this.save(id);
  }

  close(): void {
    this.#stopTicking();
  }

  #admit(id: string, lab: RunningLab, quotaBytes: number): ClockReading {
    lab.memory.enforce(lab.simulation.state, quotaBytes);
    this.unload(id);
    this.#labs.set(id, lab);
    return lab.reading;
  }

  #lab(id: string): RunningLab {
    return this.#labs.get(id) ?? interrupt('unloaded', `Lab "${id}" is not in this worker.`);
  }

  #tick(): void {
    const readings: [string, ClockReading][] = [];
    for (const [id, lab] of this.#labs) {
      if (!lab.isMoving) continue;
      lab.catchUp().catch((error: Error) => {
        if (this.#labs.get(id) !== lab) return;
        this.unload(id);
        this.listener.labFailed(id, error);
      });
      readings.push([id, lab.reading]);
    }
    if (readings.length > 0) this.listener.clocksMoved(readings);
  }
}
