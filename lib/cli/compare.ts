import { Command, Option } from 'commander';
import { parse } from 'yaml';
import { z } from 'zod';
import { parseInput } from '@/engine/core/input';
import { invalid, refuse } from '@/engine/core/refusal';
import { csvRows, textRows } from '@/lib/client/comparison-report';
import { toCsv } from '@/lib/client/csv';
import { settingsSchema, type Settings } from '@/lib/protocol/comparison';
import type { TraceOptions } from '@/lib/protocol/trace-options';
import { nodeClock } from '@/lib/server/clock';
import { runComparison, type Subject } from '@/lib/worker/compare/run';
import { Turns } from '@/lib/worker/turns';
import { printResult, toNumber, withTraceFlags } from './flags';
import { findSubject, withTrace } from './inputs';
import { formatTable, printNotes, printable } from './print';

/** Work that takes turns can be interrupted by a signal. */
const turns = new Turns(nodeClock);

type Flags = Settings &
  TraceOptions & { change?: string[]; target?: string[]; json?: boolean; csv?: boolean };

const EXAMPLES = `
Examples:
  tierlab compare unity-demo --change '{type: fastCache.expand, count: 4}'
  tierlab compare unity-demo ontap-demo --trace db.csv.gz --target mail --target vol1
  tierlab compare unity-demo --sizing --csv`;

const collect = (value: string, before: string[] = []): string[] => [...before, value];

export function compareCommand(): Command {
  const command = new Command('compare')
    .description('run configurations over the same I/O, or draw a FAST Cache sizing curve')
    .argument('<labs...>', 'scenario files or names, or exported .tierlab files')
    .option(
      '--change <command>',
      'also run a fork of the first with this command; repeatable',
      collect,
    )
    .option('--sizing', 'try each size of FAST Cache that the model allows')
    .option('--trace <file>', "the I/O, in place of the first's workloads")
    .option('--target <name>', 'takes all the I/O; give one, or one for each lab', collect)
    .option('--warm-up <duration>', 'run, but not measured (default: 20h, or none for a trace)')
    .option('--for <duration>', 'measured (default: 4h, or one pass of a trace)')
    .option('--sampling <number>', 'for a trace, which is otherwise exact', toNumber)
    .addOption(new Option('--json', 'print one JSON object').conflicts('csv'))
    .option('--csv', 'print one row for each run')
    .addHelpText('after', EXAMPLES);
  return withTraceFlags(command).action((names: string[], flags: Flags) =>
    printResult(command, () => compare(names, flags)),
  );
}

function parseChange(text: string): { type: string } {
  try {
    return z.looseObject({ type: z.string() }).parse(parse(text));
  } catch {
    const detail = `--change takes a command as JSON or YAML, such as '{type: fastCache.delete}', not '${text}'.`;
    return refuse(invalid('invalid_input', detail));
  }
}

async function subjectsOf(
  names: string[],
  { change, target = [], sizing }: Flags,
): Promise<Subject[]> {
  if (target.length > 1 && target.length !== names.length)
    refuse(invalid('invalid_input', 'Give --target once, or once for each lab.'));
  const found = await Promise.all(names.map(findSubject));
  const [first, ...others] = found.map((subject, index) => ({
    ...subject,
    target: target[index] ?? target[0],
  }));
  if (!change) return [first, ...others];
  const changed = { ...first, name: `${first.name}, changed`, changes: change.map(parseChange) };
  return sizing ? [changed, ...others] : [first, changed, ...others];
}

async function compare(names: string[], flags: Flags): Promise<string> {
  const { sizing, warmUp, for: span, sampling } = flags;
  const settings = parseInput(settingsSchema, { sizing, warmUp, for: span, sampling });
  const subjects = await subjectsOf(names, flags);
  const result = await withTrace(flags, (trace, tapes) =>
    turns.finish(runComparison(subjects, { ...settings, trace: trace?.id }, tapes)),
  );
  if (flags.json) return JSON.stringify(result, null, 2);
  printNotes(result.notes);
  if (flags.csv) return (await toCsv(csvRows(result))).trimEnd();
  return `${printable(result.load)}\n\n${formatTable(textRows(result))}`;
}
