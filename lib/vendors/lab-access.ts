import type { CommandResult } from '@/engine/core/command';
import type { LabState, User } from '@/engine/core/lab-state';
import { findObject } from '@/engine/core/objects';
import { copyState } from '@/engine/core/state-codec';
import type { Simulation } from '@/engine/simulation';
import { resumeSimulation } from '@/engine/systems/registry';
import type { CommandOf, SystemId, Systems } from '@/lib/protocol/systems';

export type Caller = Pick<User, 'name' | 'role'>;

/** Ends a first, reading pass at the point where it would change something. */
export class ChangeWanted extends Error {
  constructor(readonly command?: string) {
    super('This request must wait its turn among the changes.');
  }
}

class JobFailed extends Error {}

interface Engine extends Pick<Simulation, 'execute'> {
  simulation: Simulation;
}

/** A lab as one vendor request sees it: views that are read once, and commands that are noted. */
export class LabAccess<System extends SystemId = SystemId, State extends LabState = LabState> {
  /** The commands that were applied, for the journal, and the jobs that they started. */
  readonly commands: { type: string }[] = [];
  readonly jobIds: string[] = [];
  /** What the request named that is accepted but not emulated. */
  readonly gaps = new Set<string>();
  readonly #read = new Map<unknown, unknown>();
  #isAtomic = false;

  constructor(
    private engine: Engine,
    /** Like a login, what is kept here is no part of the lab's state, and goes when it is unloaded. */
    readonly transient: Map<string, unknown>,
    /** Null is the lab's owner. */
    public caller: Caller | null,
    private readonly mayChange: boolean,
  ) {}

  /** Only for reading. */
  get state(): State {
    return this.engine.simulation.state as State;
  }

  view<Name extends keyof Systems[System]['views'] & string>(
    name: Name,
  ): Systems[System]['views'][Name] {
    return this.once(name, () => this.engine.simulation.view(name) as never);
  }

  /** Works a value out once for each state of the lab. */
  once<Value>(key: unknown, compute: () => Value): Value {
    if (!this.#read.has(key)) this.#read.set(key, compute());
    return this.#read.get(key) as Value;
  }

  /** Call before changing anything other than by `run`. */
  claimTurn(command?: string): void {
    if (!this.mayChange) throw new ChangeWanted(command);
  }

  /** Refuses as `run` would, and changes nothing. */
  check(command: CommandOf<System>): CommandResult {
    return this.engine.execute(JSON.parse(JSON.stringify(command)), {
      role: this.caller?.role,
      dryRun: true,
    });
  }

  run(given: CommandOf<System>, { asOwner = false } = {}): CommandResult {
    this.claimTurn(given.type);
    // What runs now must be what the journal will replay.
    const command = JSON.parse(JSON.stringify(given));
    const result = this.engine.execute(command, { role: asOwner ? undefined : this.caller?.role });
    this.#read.clear();
    this.commands.push(command);
    if (result.jobId === undefined) return result;
    this.jobIds.push(result.jobId);
    if (findObject(this.state.jobs, result.jobId)!.state === 'failed') throw new JobFailed();
    return result;
  }

  runAll(commands: CommandOf<System>[]): void {
    if (commands.length === 1) this.run(commands[0]);
    else this.atomically(() => commands.forEach((command) => this.run(command)));
  }

  /** Tries the work on a copy first, so that a refusal part of the way through changes nothing. */
  atomically<Result>(work: () => Result): Result {
    if (this.#isAtomic || !this.mayChange) return work();
    const { engine, commands, jobIds } = this;
    const [commandCount, jobCount] = [commands.length, jobIds.length];
    const simulation = resumeSimulation(copyState(this.state), undefined, engine.simulation.watch);
    this.engine = { simulation, execute: simulation.execute.bind(simulation) };
    this.#isAtomic = true;
    try {
      try {
        this.unlessJobFails(work);
      } finally {
        this.engine = engine;
        commands.length = commandCount;
        jobIds.length = jobCount;
        this.#read.clear();
      }
      return work();
    } finally {
      this.#isAtomic = false;
    }
  }

  /** A fault rule can fail a job as it starts. The work then stops, and the job tells the story. */
  unlessJobFails<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof JobFailed) return undefined;
      throw error;
    }
  }
}
