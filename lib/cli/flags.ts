import { InvalidArgumentError, Option, type Command } from 'commander';
import { RefusalError } from '@/engine/core/refusal';
import {
  SIZE_UNIT_BYTES,
  TIME_UNIT_MS,
  TRACE_FORMATS,
  type TraceOptions,
} from '@/lib/protocol/trace-options';

/** An empty value, as from an unset shell variable, is not 0. */
export function toNumber(text: string): number {
  return text.trim() === '' ? NaN : Number(text);
}

export function wholeNumberUpTo(most: number, least = 1): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function withTraceFlags(command: Command): Command {
  const choice = (flags: string, description: string, choices: readonly string[]): Option =>
    new Option(flags, description).choices(choices);
  return command
    .optionsGroup('Reading the trace:')
    .addOption(choice('--format <name>', 'detected unless given', TRACE_FORMATS))
    .option('--columns <mapping>', 'of a CSV file: time=1,op=Type,offset=3,size=4,volume=5')
    .addOption(choice('--time-unit <unit>', 'a tick is 100 ns', Object.keys(TIME_UNIT_MS)))
    .addOption(
      choice('--offset-unit <unit>', 'a sector is 512 bytes', Object.keys(SIZE_UNIT_BYTES)),
    )
    .addOption(choice('--size-unit <unit>', 'of request sizes', Object.keys(SIZE_UNIT_BYTES)))
    .addOption(choice('--read-value <digit>', 'where operations are 0 and 1', ['0', '1']))
    .option('--skip-bad-lines', 'count bad lines, and read on');
}

export function traceOptionsIn(flags: TraceOptions): TraceOptions {
  const { format, columns, timeUnit, offsetUnit, sizeUnit, readValue, skipBadLines } = flags;
  return { format, columns, timeUnit, offsetUnit, sizeUnit, readValue, skipBadLines };
}

/** Prints what the work gives, or its refusal and exits with 1. */
export async function printResult(command: Command, work: () => Promise<string>): Promise<void> {
  try {
    console.log(await work());
  } catch (error) {
    if (error instanceof RefusalError) command.error(error.message);
    throw error;
  }
}
