import { randomBytes } from 'node:crypto';
import { conflict } from '@/engine/core/refusal';
import type { LabHandle } from '@/lib/labs/lab-handle';
import type { CliResult } from '@/lib/labs/lab';
import { exchange, logExchange, type InjectedFault, type Outcome } from './exchange';
import type { Caller } from './lab-access';
import type { VendorCall } from './translate';
import type { CliMemory, CliRequest } from './vendor';

const MOST_SESSIONS = 200;

/** Least recently used first. They go with their lab. */
const sessionsByLab = new WeakMap<LabHandle, Map<string, CliMemory>>();

function remember(lab: LabHandle, session: string, memory: CliMemory): void {
  const sessions = sessionsByLab.get(lab) ?? new Map<string, CliMemory>();
  sessionsByLab.set(lab, sessions);
  sessions.delete(session);
  if (Object.values(memory).some(Boolean)) sessions.set(session, memory);
  if (sessions.size > MOST_SESSIONS) sessions.delete(sessions.keys().next().value!);
}

export interface Line extends Omit<CliRequest, 'memory'> {
  session?: string;
  caller: Caller | null;
}

/** Runs one line of the lab's command language, in a session that is new unless it is named. */
export async function runLine(
  lab: LabHandle,
  { session = randomBytes(12).toString('hex'), caller, ...line }: Line,
  signal: AbortSignal,
): Promise<CliResult> {
  const request = { ...line, memory: sessionsByLab.get(lab)?.get(session) ?? {} };
  const call = { entrance: 'cli', request, caller } as const;
  let outcome = await exchange(lab, call, { method: 'POST', path: '/cli' }, signal);
  if (!('answer' in outcome)) outcome = await refusedBy(lab, call, outcome);
  const { memory, shown, ...answer } = outcome.answer;
  remember(lab, session, memory);
  if (shown)
    logExchange(lab, { via: 'cli', request: shown, body: null, status: answer.exitCode }, outcome);
  return { ...answer, session };
}

/** Lets the language put a fault rule's refusal in its own words. */
async function refusedBy(
  lab: LabHandle,
  call: VendorCall<'cli'>,
  { detail }: InjectedFault,
): Promise<Outcome<'cli'>> {
  const request = { ...call.request, refusal: conflict('injected_fault', detail) };
  return (await lab.read((host, id) => host.tryCall(id, { ...call, request }))) as Outcome<'cli'>;
}
