import { Command } from 'commander';
import { z } from 'zod';
import { isoTime } from '@/engine/core/clock';
import { durationSchema, parseInput } from '@/engine/core/input';
import { RefusalError, invalid, refuse } from '@/engine/core/refusal';
import type { Simulation } from '@/engine/core/simulation';
import { buildScenario } from '@/engine/scenario';
import { digestState } from '@/lib/labs/lab-file';
import { ScenarioCatalogue, fileStamp, readScenarioFile } from '@/lib/scenarios/catalogue';
import { withOverrides, type ScenarioSource } from '@/lib/scenarios/source';
import { scenariosDir } from '@/lib/server/package';

interface Flags {
  for: string;
  json?: boolean;
  seed?: number;
  model?: string;
  sampling?: number;
}

/** An empty value, as from an unset shell variable, is not 0. */
const toNumber = (text: string): number => (text.trim() === '' ? NaN : Number(text));

export function simulateCommand(): Command {
  return new Command('simulate')
    .description('run a whole lab with no server, and print its metrics')
    .argument('<scenario>', 'a YAML or JSON file, or the name of a built-in scenario')
    .option('--for <duration>', 'time to simulate after the scenario, such as 90m or 7d', '24h')
    .option('--seed <number>', "in place of the scenario's", toNumber)
    .option('--model <name>', "in place of the scenario's")
    .option('--sampling <number>', 'track one 64 KB chunk in this many; 1 is exact', toNumber)
    .option('--json', 'print one JSON object')
    .action((name: string, flags: Flags, command: Command) => {
      try {
        const report = simulate(findScenario(name), flags);
        console.log(flags.json ? JSON.stringify(report, null, 2) : formatReport(report));
      } catch (error) {
        if (error instanceof RefusalError) command.error(error.message);
        throw error;
      }
    });
}

function findScenario(name: string): ScenarioSource {
  if (fileStamp(name) !== null) return readScenarioFile(name, name);
  if (/[./\\]/.test(name)) refuse(invalid('no_file', `There is no file ${name}.`));
  return new ScenarioCatalogue({ builtIn: scenariosDir }).get(name);
}

function build(source: ScenarioSource, { seed, model, sampling }: Flags): Simulation {
  const { scenario, blame } = withOverrides(source, { seed, model, sampling });
  try {
    return buildScenario(scenario);
  } catch (error) {
    return blame(error);
  }
}

function simulate(source: ScenarioSource, flags: Flags) {
  const { '--for': spanMs } = parseInput(z.object({ '--for': durationSchema }), {
    '--for': flags.for,
  });
  const simulation = build(source, flags);
  const { state } = simulation;
  const fromMs = simulation.nowMs;
  const warmUpIos = state.simulatedIos;
  simulation.skip({ advance: flags.for });
  return {
    scenario: source.scenario.name,
    model: state.model,
    seed: state.seed,
    sampling: state.sampling,
    from: isoTime(fromMs),
    to: isoTime(simulation.nowMs),
    simulatedIos: state.simulatedIos - warmUpIos,
    digest: digestState(state),
    summary: simulation.metrics(spanMs).summary,
  };
}

function formatReport({ summary, ...facts }: ReturnType<typeof simulate>): string {
  const width = Math.max(...Object.keys({ ...facts, ...summary }).map(({ length }) => length)) + 2;
  const line = ([name, value]: [string, string | number]): string =>
    name.padEnd(width) +
    (typeof value === 'number'
      ? value.toLocaleString('en-US', { maximumFractionDigits: 3 })
      : value);
  return [facts, summary].map((group) => Object.entries(group).map(line).join('\n')).join('\n\n');
}
