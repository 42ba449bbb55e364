import type { TLSSocket } from 'node:tls';
import { RefusalError, conflict, refuse, type Refusal } from '@/engine/core/refusal';
import { SECOND_MS, plural } from '@/engine/core/units';
import type { CliResult } from '@/lib/protocol/lab';
import type { Destination } from '@/lib/vendors/command-line/destination';
import type { Language } from '@/lib/vendors/command-line/language';
import { scan } from '@/lib/vendors/command-line/parse';
import { linesAsText } from '@/lib/vendors/command-line/words';
import { openConnection, sendArguments } from './remote';

/** What our stand-ins for the vendors' programs have in common. */

const LONGEST_TIMEOUT_SECONDS = 86_400;

export interface Output {
  text: string;
  exitCode: number;
}

export function lines(all: string[], exitCode = 0): Output {
  return { text: linesAsText(all), exitCode };
}

/** How many words come before the command. */
export function countSwitches<Context, Result>(
  language: Language<Context, Result>,
  words: string[],
): number {
  const at = words.findIndex(
    (_, index) => scan(language, words.slice(0, index + 1)).words.length > 0,
  );
  return at < 0 ? words.length : at;
}

interface CallOptions {
  timeoutSeconds: number | undefined;
  /** Refuses a certificate, before anything is sent. */
  vet(socket: TLSSocket): Promise<void> | void;
}

export async function callLab(
  destination: Destination,
  words: string[],
  { timeoutSeconds, vet }: CallOptions,
): Promise<CliResult> {
  const seconds = Math.min(timeoutSeconds || Infinity, LONGEST_TIMEOUT_SECONDS);
  const signal = AbortSignal.timeout(seconds * SECOND_MS);
  const unreachable = (error: NodeJS.ErrnoException): never => {
    const cause = signal.aborted
      ? `It did not answer in ${plural(seconds, 'second')}`
      : error.message.replace(/\.$/, '');
    const detail = `The system at ${destination.host}:${destination.port} is not available. ${cause}.`;
    return refuse(
      conflict('unreachable', detail, error.syscall === 'getaddrinfo' ? 'host' : undefined),
    );
  };
  const socket = await openConnection(destination, signal).catch(unreachable);
  try {
    await vet(socket);
    return await sendArguments(socket, destination, words, signal).catch(unreachable);
  } finally {
    socket.destroy();
  }
}

export function refusalOf(error: unknown): Refusal {
  return error instanceof RefusalError
    ? error.refusal
    : conflict('local_error', (error as Error).message);
}

export function finish(
  { text, exitCode }: Output,
  stream: NodeJS.WriteStream = process.stdout,
): void {
  // A reader such as head may close the pipe early.
  stream.on('error', () => {});
  stream.write(text);
  process.exitCode = exitCode;
}
