import { Command } from 'commander';
import { z } from 'zod';
import { isoTime } from '@/engine/core/clock';
import { durationSchema, parseInput } from '@/engine/core/input';
import { invalid, refuse } from '@/engine/core/refusal';
import { buildScenarioInSteps } from '@/engine/scenario';
import type { Simulation } from '@/engine/simulation';
import { DEFAULT_SAMPLING } from '@/engine/workload/sampling';
import type { TapeShelf } from '@/engine/workload/tape';
import { digestState } from '@/lib/formats/lab-file';
import { withOverrides, type ScenarioSource } from '@/lib/formats/scenarios/source';
import type { Trace } from '@/lib/protocol/trace';
import type { TraceOptions } from '@/lib/protocol/trace-options';
import { nodeClock } from '@/lib/server/clock';
import { nodeCodecs } from '@/lib/server/codecs';
import { runFor, runToEndOfTrace, startMeter } from '@/lib/worker/compare/measure';
import { buildQuiet } from '@/lib/worker/compare/quiet';
import { Turns } from '@/lib/worker/turns';
import { printResult, toNumber, withTraceFlags } from './flags';
import { findScenario, withTrace } from './inputs';
import { formatFacts, printNotes } from './print';

/** Work that takes turns can be interrupted by a signal. */
const turns = new Turns(nodeClock);

interface Flags extends TraceOptions {
  for?: string;
  json?: boolean;
  seed?: number;
  model?: string;
  sampling?: number;
  trace?: string;
  target?: string;
  loop?: boolean;
}

type Summary = Record<string, number>;

export function simulateCommand(): Command {
  const command = new Command('simulate')
    .description('run a whole lab with no server, and print its metrics')
    .argument('<scenario>', 'a YAML or JSON file, or the name of a built-in scenario')
    .option('--for <duration>', 'such as 90m or 7d (default: 24h, or one pass of a trace)')
    .option('--seed <number>', "in place of the scenario's", toNumber)
    .option('--model <name>', "in place of the scenario's")
    .option('--sampling <number>', 'track one 64 KB chunk in this many; 1 is exact', toNumber)
    .option('--trace <file>', "play this, exact, in place of the scenario's workloads")
    .option('--target <name>', "takes all of the trace's volumes (default: they are spread)")
    .option('--loop', 'play the trace again and again')
    .option('--json', 'print one JSON object');
  return withTraceFlags(command).action((name: string, flags: Flags) =>
    printResult(command, async () => {
      const { summary, ...facts } = await simulate(name, flags);
      return flags.json
        ? JSON.stringify({ ...facts, summary }, null, 2)
        : formatFacts(facts, summary);
    }),
  );
}

async function buildForTrace(
  { scenario, blame }: ScenarioSource,
  trace: Trace,
  tapes: TapeShelf,
  flags: Flags,
): Promise<Simulation> {
  const isSamplingChosen = flags.sampling !== undefined || scenario.sampling !== DEFAULT_SAMPLING;
  const quiet = await turns
    .finish(buildQuiet(scenario, { sampling: isSamplingChosen ? scenario.sampling : 1, tapes }))
    .catch(blame);
  printNotes(quiet.warnings);
  const { target, loop } = flags;
  printNotes(
    quiet.simulation.execute({ type: 'trace.start', trace: trace.id, target, loop }).warnings,
  );
  return quiet.simulation;
}

/** With no span, to the end of the trace. */
async function play(simulation: Simulation, spanMs: number | null): Promise<Summary> {
  const readMeter = startMeter(
    simulation,
    simulation.system.metricSources(simulation.state).slice(0, 1),
  );
  await turns.finish(spanMs === null ? runToEndOfTrace(simulation) : runFor(simulation, spanMs));
  return Object.fromEntries(
    Object.entries(readMeter().figures[0]).map(([name, value]) => [name, value ?? 0]),
  );
}

async function simulate(name: string, flags: Flags) {
  const { seed, model, sampling, for: span = '24h' } = flags;
  const source = findScenario(name);
  const { '--for': spanMs } = parseInput(z.object({ '--for': durationSchema }), { '--for': span });
  if (flags.trace === undefined && (flags.target !== undefined || flags.loop))
    refuse(invalid('invalid_input', '--target and --loop need --trace.'));
  const { scenario, blame } = withOverrides(source, { seed, model, sampling });

  return withTrace(flags, async (trace, tapes) => {
    const simulation = trace
      ? await buildForTrace({ scenario, blame }, trace, tapes, flags)
      : await turns.finish(buildScenarioInSteps(scenario)).catch(blame);
    const { state } = simulation;
    const fromMs = simulation.nowMs;
    const warmUpIos = state.simulatedIos;
    if (!trace) simulation.skip({ advance: span });
    const summary = trace
      ? await play(simulation, flags.for === undefined && !flags.loop ? null : spanMs)
      : simulation.metrics(spanMs).summary;
    return {
      scenario: source.scenario.name,
      model: state.model,
      seed: state.seed,
      sampling: state.sampling,
      ...(trace && { traceFormat: trace.format, traceRequests: trace.requests }),
      from: isoTime(fromMs),
      to: isoTime(simulation.nowMs),
      simulatedIos: state.simulatedIos - warmUpIos,
      digest: digestState(state, nodeCodecs),
      summary,
    };
  });
}
