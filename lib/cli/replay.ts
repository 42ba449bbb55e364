import { Command, Option } from 'commander';
import { REPLAY_POLICIES } from '@/engine/cache/replay-cache';
import { GB } from '@/engine/core/units';
import { replayTrace, type ReplaySettings } from '@/lib/formats/traces/replay';
import type { TraceOptions } from '@/lib/protocol/trace-options';
import { nodeCodecs } from '@/lib/server/codecs';
import { printResult, traceOptionsIn, wholeNumberUpTo, withTraceFlags } from './flags';
import { formatFacts, printNotes } from './print';
import { readBytes } from './trace-file';

/** A page is known by a 32-bit offset into one array. */
const MOST_PAGES = 400_000_000;

type Flags = ReplaySettings & TraceOptions & { json?: boolean };

export function replayCommand(): Command {
  const command = new Command('replay')
    .description('run one exact cache over a trace, and count its hits')
    .argument('<file>', 'plain, gzip or zstd; - is standard input')
    .addOption(
      new Option('--policy <name>', 'which page leaves').choices(REPLAY_POLICIES).default('lru'),
    )
    .requiredOption('--pages <number>', "the cache's size", wholeNumberUpTo(MOST_PAGES))
    .option('--page-bytes <number>', 'not needed for oracleGeneral', wholeNumberUpTo(GB))
    .option('--json', 'print one JSON object');
  return withTraceFlags(command).action((file: string, flags: Flags) =>
    printResult(command, () => replay(file, flags)),
  );
}

async function replay(fileName: string, flags: Flags): Promise<string> {
  const options = { ...traceOptionsIn(flags), fileName };
  const { volumeNames, notes, format, requests, otherOperations, pageAccesses, hits, misses } =
    await replayTrace(readBytes(fileName), options, flags, nodeCodecs);
  printNotes(notes);
  const trace = { format, volumes: volumeNames.length, requests, otherOperations };
  const cache = { pageAccesses, hits, misses, hitRatio: hits / pageAccesses };
  return flags.json ? JSON.stringify({ ...trace, ...cache }, null, 2) : formatFacts(trace, cache);
}
