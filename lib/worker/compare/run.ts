import { z } from 'zod';
import { STEP_MS } from '@/engine/core/clock';
import { durationSchema, parseInput } from '@/engine/core/input';
import type { LabState } from '@/engine/core/lab-state';
import { RefusalError, conflict, invalid, refuse } from '@/engine/core/refusal';
import { copyState } from '@/engine/core/state-codec';
import { HOUR_MS, formatBytes, plural } from '@/engine/core/units';
import { buildScenarioInSteps, type Scenario } from '@/engine/scenario';
import type { Simulation } from '@/engine/simulation';
import type { Commands } from '@/engine/simulation/system';
import { resumeSimulation } from '@/engine/systems/registry';
import { passMsOf } from '@/engine/workload/playback';
import type { TapeShelf } from '@/engine/workload/tape';
import { traceNotFound } from '@/engine/workload/trace-commands';
import type { LabContents } from '@/lib/formats/lab-file';
import {
  MODELLED_NOTE,
  type ComparisonResult,
  type Outcome,
  type Settings,
  type SizingPoint,
} from '@/lib/protocol/comparison';
import { formatSpan } from '@/lib/protocol/format';
import { storyAsScenario } from '../timeline';
import { kneeOf } from './knee';
import { asPart, measure, runFor, runToEndOfTrace, runUntilIdle, type Work } from './measure';
import { buildQuiet } from './quiet';
import { recordLoad, silence, startLoad } from './same-load';

/** A configuration to try. It is copied, and a lab is left as it is. */
export interface Subject {
  name: string;
  source: LabContents | { scenario: Scenario };
  target?: string;
  changes?: Commands;
}

/** The same I/O, for any lab that has none of its own. */
interface Load {
  description: string;
  run(simulation: Simulation, subject: Subject): Work<Outcome>;
}

const WARM_UP_MS = 20 * HOUR_MS;
const MEASURED_MS = 4 * HOUR_MS;
/** Every size of cache is ready by then, so all meet the same relocation windows. */
const BUILDING_MS = 3 * HOUR_MS;

const FULL_SHARE = 0.95;

const spansSchema = z.object({
  warmUp: durationSchema.optional(),
  for: durationSchema.refine((ms) => ms >= STEP_MS, 'must be at least 10s').optional(),
});

export function scenarioOf({ story, state }: LabContents): Scenario {
  return {
    ...story.scenario,
    drives: [],
    setupByModel: {},
    workloads: [],
    warmUp: undefined,
    events: [],
    ...storyAsScenario(story, state.clock.nowMs),
  };
}

/** A refusal says which of the subjects it is about. */
function* about<Result>({ name }: Subject, work: Work<Result>): Work<Result> {
  try {
    return yield* work;
  } catch (error) {
    if (!(error instanceof RefusalError)) throw error;
    return refuse({ ...error.refusal, detail: `${name}: ${error.message}` });
  }
}

function* applyChanges(simulation: Simulation, commands: Commands = []): Work {
  yield* runUntilIdle(simulation);
  for (const command of commands) {
    simulation.execute(command);
    yield* runUntilIdle(simulation);
  }
}

function* timed(
  simulation: Simulation,
  name: string,
  warmUpMs: number,
  spanMs: number,
): Work<Outcome> {
  const share = warmUpMs / (warmUpMs + spanMs);
  yield* asPart(runFor(simulation, warmUpMs), 0, share);
  return yield* asPart(measure(simulation, name, runFor(simulation, spanMs)), share, 1);
}

function describeSpans(warmUpMs: number, spanMs: number): string {
  const warmUp = warmUpMs > 0 ? `after ${formatSpan(warmUpMs)} of warm-up` : 'with no warm-up';
  return `for ${formatSpan(spanMs)} ${warmUp}`;
}

function traceLoad(settings: Settings & { trace: string }, tapes: TapeShelf): Load {
  const tape = tapes(settings.trace) ?? refuse(traceNotFound(settings.trace));
  const spans = parseInput(spansSchema, settings);
  const { warmUp = 0, for: spanMs = Math.max(STEP_MS, passMsOf(tape)) } = spans;
  const loop = warmUp > 0 || spans.for !== undefined;
  return {
    description: `${tape.name}, ${loop ? `looped ${describeSpans(warmUp, spanMs)}` : 'played once on cold caches'}`,
    run(simulation, { name, target }) {
      simulation.execute({ type: 'trace.start', trace: tape.id, target, loop });
      return loop
        ? timed(simulation, name, warmUp, spanMs)
        : measure(simulation, name, runToEndOfTrace(simulation));
    },
  };
}

function ownLoad(settings: Settings, first: Simulation, name: string): Load {
  const { warmUp = WARM_UP_MS, for: spanMs = MEASURED_MS } = parseInput(spansSchema, settings);
  const recorded = recordLoad(first);
  const count = recorded.targets.flatMap(({ workloads }) => workloads).length;
  if (count === 0)
    refuse(
      conflict('no_workloads', `"${name}" has no workloads to run. Start one, or choose a trace.`),
    );
  return {
    description: `The ${count === 1 ? 'workload' : plural(count, 'workload')} of ${name}, ${describeSpans(warmUp, spanMs)}`,
    run(simulation, subject) {
      startLoad(simulation, recorded, subject.target);
      return timed(simulation, subject.name, warmUp, spanMs);
    },
  };
}

/** A copy as it stands, if that has the sampling that is wanted and its I/O is to go on. */
function* open(
  { source, name }: Subject,
  { trace, sampling }: Settings,
  tapes: TapeShelf,
  notes: string[],
): Work<Simulation> {
  const own = 'state' in source ? source.state.sampling : source.scenario.sampling;
  if (trace === undefined && (sampling ?? own) === own)
    return 'state' in source
      ? resumeSimulation(copyState<LabState>(source.state), tapes)
      : yield* buildScenarioInSteps(source.scenario, tapes);
  const scenario = 'state' in source ? scenarioOf(source) : source.scenario;
  const { simulation, warnings } = yield* buildQuiet(scenario, {
    sampling: sampling ?? 1,
    tapes,
    isHistory: 'state' in source,
  });
  if (trace === undefined)
    notes.push(`${name} is built again, with cold caches, to sample as the first does.`);
  notes.push(...warnings.map((warning) => `${name}: ${warning}`));
  return simulation;
}

function* tryOne(simulation: Simulation, subject: Subject, load: Load): Work<Outcome> {
  silence(simulation);
  yield* applyChanges(simulation, subject.changes);
  return yield* load.run(simulation, subject);
}

function* trySizes(
  base: Simulation,
  subject: Subject,
  load: Load,
  notes: string[],
): Work<SizingPoint[]> {
  const { system, state, tapes } = base;
  const noCache = conflict('no_fast_cache', `A ${state.model} has no FAST Cache to size.`);
  const sizing = system.cacheSizing ?? refuse(noCache);
  silence(base);
  yield* applyChanges(base, subject.changes);
  const present = sizing.present(state);
  yield* applyChanges(base, sizing.removal(state));
  const choices = sizing.choices(state, present?.kind ?? null);
  if (choices.length === 0) refuse(noCache);

  const points: SizingPoint[] = [];
  const sizes = [{ drives: 'None', sizeBytes: 0, commands: [] }, ...choices];
  for (const [index, { drives, sizeBytes, commands }] of sizes.entries()) {
    const simulation = resumeSimulation(copyState(state), tapes);
    const [from, to] = [index / sizes.length, (index + 1) / sizes.length];
    try {
      yield* asPart(applyChanges(simulation, commands), from, from);
    } catch (error) {
      if (!(error instanceof RefusalError) || points.length < 2) throw error;
      notes.push(`${drives} is left out. ${error.message}`);
      continue;
    }
    yield* asPart(runFor(simulation, base.nowMs + BUILDING_MS - simulation.nowMs), from, from);
    const outcome = yield* asPart(load.run(simulation, { ...subject, name: drives }), from, to);
    points.push({
      ...outcome,
      sizeBytes,
      usedBytes: sizing.present(simulation.state)?.usedBytes ?? 0,
      isKnee: false,
      isPresent: sizeBytes === (present?.sizeBytes ?? 0),
    });
  }
  const unfilled = points.find(({ sizeBytes, usedBytes }) => usedBytes < FULL_SHARE * sizeBytes);
  if (unfilled)
    notes.push(
      `From ${formatBytes(unfilled.sizeBytes)} up, the cache did not fill. A longer run may favour those sizes.`,
    );
  const knee = kneeOf(
    points.map(({ sizeBytes, flashHitRatio }) => ({ size: sizeBytes, ratio: flashHitRatio ?? 0 })),
  );
  if (knee >= 0) points[knee].isKnee = true;
  else
    notes.push(
      'The curve has no knee: FAST Cache gains too little, or gains evenly up to the largest size.',
    );
  return points;
}

export function checkSubjectCount(count: number, { sizing }: Settings): void {
  if (sizing && count !== 1)
    refuse(invalid('invalid_input', 'A sizing curve is of one lab or scenario.', 'subjects'));
  if (!sizing && count < 2)
    refuse(invalid('invalid_input', 'A comparison needs two labs or scenarios.', 'subjects'));
}

/** Runs each subject over the same I/O, or one subject with each size of FAST Cache. */
export function* runComparison(
  subjects: Subject[],
  settings: Settings,
  tapes: TapeShelf,
): Work<ComparisonResult> {
  checkSubjectCount(subjects.length, settings);
  const { trace } = settings;
  if (trace === undefined && settings.sampling !== undefined)
    refuse(invalid('invalid_input', 'sampling applies only to a trace.', 'sampling'));
  const notes: string[] = [];
  const [leader] = subjects;
  const first = yield* about(leader, open(leader, settings, tapes, notes));
  const load =
    trace === undefined
      ? ownLoad(settings, first, leader.name)
      : traceLoad({ ...settings, trace }, tapes);
  if (settings.sizing) {
    const points = yield* about(leader, trySizes(first, leader, load, notes));
    return { kind: 'sizing', load: load.description, notes, points };
  }

  const outcomes: Outcome[] = [];
  const asFirst = { trace, sampling: first.state.sampling };
  for (const [index, subject] of subjects.entries()) {
    const simulation =
      index === 0 ? first : yield* about(subject, open(subject, asFirst, tapes, notes));
    outcomes.push(
      yield* asPart(
        about(subject, tryOne(simulation, subject, load)),
        index / subjects.length,
        (index + 1) / subjects.length,
      ),
    );
  }
  if (new Set(outcomes.map(({ system }) => system)).size > 1) notes.unshift(MODELLED_NOTE);
  return { kind: 'compare', load: load.description, notes, outcomes };
}
