import { isRunning } from '@/engine/core/jobs';
import type { Completion } from '@/lib/protocol/lab';
import { ChangeWanted, LabAccess, type Caller } from '@/lib/vendors/lab-access';
import { vendorOf } from '@/lib/vendors/registry';
import type {
  CliMemory,
  Equivalent,
  InterfaceName,
  Interfaces,
  Reply,
  Translator,
} from '@/lib/vendors/vendor';
import type { RunningLab } from './running-lab';

/** The worker's half of a vendor request. `exchange.ts` is the server's. */

export interface VendorCall<Name extends InterfaceName = InterfaceName> {
  via: Name;
  request: Interfaces[Name]['request'];
  caller: Caller | null;
}

export interface Translation<Answer> extends Reply<Answer> {
  caller: Caller | null;
  commands: { type: string }[];
  gaps: string[];
}

/** From a reading pass that found the request to be a change. */
export interface Intent {
  wants: { command?: string };
}

function accessTo(lab: RunningLab, caller: Caller | null = null, mayChange = false): LabAccess {
  return new LabAccess(lab, lab.transient, caller, mayChange);
}

function translatorFor(lab: RunningLab, { via }: VendorCall): Translator<unknown, unknown> {
  return vendorOf(lab.simulation.system.id)[via]!;
}

export function beginCall(
  lab: RunningLab,
  call: VendorCall,
  mayChange: boolean,
): Translation<unknown> | Intent {
  const access = accessTo(lab, call.caller, mayChange);
  try {
    let reply = translatorFor(lab, call).begin(access, call.request);
    const { wait } = reply;
    if (wait && (wait.limitMs === 0 || !areRunning(lab, wait.jobIds)))
      reply = settleCall(lab, call, reply);
    return { ...reply, caller: access.caller, commands: access.commands, gaps: [...access.gaps] };
  } catch (error) {
    if (error instanceof ChangeWanted) return { wants: { command: error.command } };
    throw error;
  }
}

export function settleCall(
  lab: RunningLab,
  call: VendorCall,
  { answer, wait }: Reply<unknown>,
): Reply<unknown> {
  return translatorFor(lab, call).settle!(accessTo(lab, call.caller), call.request, {
    answer,
    wait: wait!,
  });
}

export function areRunning(lab: RunningLab, jobIds: string[]): boolean {
  return lab.simulation.state.jobs.some((job) => isRunning(job) && jobIds.includes(job.id));
}

export function completeLine(lab: RunningLab, line: string, memory: CliMemory): Completion {
  return vendorOf(lab.simulation.system.id).complete(accessTo(lab), line, memory);
}

/** Only a command that the lab would accept has one. */
export function equivalentOf(lab: RunningLab, command: { type: string }): Equivalent {
  const { preview } = lab.execute(command, { dryRun: true });
  return vendorOf(lab.simulation.system.id).equivalent(accessTo(lab), command, preview);
}
