import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { invalid, refuse } from '@/engine/core/refusal';
import { NO_TAPES, type TapeShelf } from '@/engine/workload/tape';
import { unpackLab } from '@/lib/formats/lab-file';
import type { ScenarioSource } from '@/lib/formats/scenarios/source';
import type { Trace } from '@/lib/protocol/trace';
import type { TraceOptions } from '@/lib/protocol/trace-options';
import { nodeCodecs } from '@/lib/server/codecs';
import { scenariosDir } from '@/lib/server/package';
import { catalogueIn, fileStamp, readScenarioFile } from '@/lib/server/scenario-folders';
import { TraceFolder } from '@/lib/server/trace-folder';
import type { Subject } from '@/lib/worker/compare/run';
import { traceOptionsIn } from './flags';
import { printNotes } from './print';
import { readBytes } from './trace-file';

export function findScenario(name: string): ScenarioSource {
  if (fileStamp(name) !== null) return readScenarioFile(name, name);
  if (/[./\\]/.test(name)) refuse(invalid('no_file', `There is no file ${name}.`));
  return catalogueIn({ builtIn: scenariosDir }).get(name);
}

/** An exported lab, or a scenario. */
export async function findSubject(name: string): Promise<Subject> {
  const isExport = name.toLowerCase().endsWith('.tierlab') && fileStamp(name) !== null;
  const source = isExport
    ? await unpackLab(readFileSync(name), nodeCodecs)
    : { scenario: findScenario(name).scenario };
  return { name: basename(name), source };
}

/** Puts `--trace`, if it is given, on a shelf in a temporary folder for as long as the work lasts. */
export async function withTrace<Result>(
  flags: TraceOptions & { trace?: string },
  work: (trace: Trace | null, tapes: TapeShelf) => Promise<Result>,
): Promise<Result> {
  const options = traceOptionsIn(flags);
  if (flags.trace === undefined) {
    if (Object.values(options).some((value) => value !== undefined))
      refuse(invalid('invalid_input', 'The options for reading a trace need --trace.'));
    return work(null, NO_TAPES);
  }
  const folder = mkdtempSync(join(tmpdir(), 'tierlab-trace-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const interrupt = (): never => {
    remove();
    process.exit(130);
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    const library = new TraceFolder(folder);
    const trace = await library.add(readBytes(flags.trace), {
      ...options,
      fileName: basename(flags.trace),
    });
    printNotes(trace.notes);
    return await work(trace, library.shelf);
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    remove();
  }
}
