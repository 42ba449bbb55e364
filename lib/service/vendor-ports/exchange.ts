import { isoTime } from '@/engine/core/clock';
import type { RequestFacts, RequestFault } from '@/engine/core/fault-rules';
import { LONGEST_DURATION_MS } from '@/engine/core/input';
import type { LoggedRequest } from '@/lib/protocol/lab';
import { isUnsupported } from '@/lib/vendors/refusals';
import type { InterfaceName, Interfaces, Reply } from '@/lib/vendors/vendor';
import type { Translation, VendorCall } from '@/lib/worker/vendor-calls';
import { sleep } from '@/lib/worker/wall-clock';
import type { LabHandle } from '../labs/lab-handle';

/** The server's half of a vendor request: fault rules, the journal, and waiting for jobs. */

/** How often a wait looks at a lab that announces nothing. */
const RECHECK_MS = 1000;

export interface InjectedFault {
  status: number;
  detail: string;
}

export type Outcome<Name extends InterfaceName> = Translation<Interfaces[Name]['answer']>;

/** Waits if a rule says so, and answers with the refusal if one refuses. */
export async function meetFaultRules(
  lab: LabHandle,
  request: RequestFacts,
): Promise<InjectedFault | null> {
  const fault: RequestFault | null = await lab.meetRequestRules(request);
  if (fault?.delayMs) await sleep(lab.wallClock, fault.delayMs);
  if (!fault?.status) return null;
  return {
    status: fault.status,
    detail: fault.detail ?? `Fault rule ${fault.id} refused this request.`,
  };
}

/** A read answers at once, even during a skip. Only what proves to be a change waits its turn. */
export async function exchange<Name extends InterfaceName>(
  lab: LabHandle,
  call: VendorCall<Name>,
  facts: RequestFacts,
  signal: AbortSignal,
): Promise<Outcome<Name> | InjectedFault> {
  const first = await lab.read((worker, id) => worker.tryCall(id, call));
  const command = 'wants' in first ? first.wants.command : undefined;
  const fault = await meetFaultRules(lab, { ...facts, ...(command && { command }) });
  if (fault) return fault;
  if (!('wants' in first)) return first as Outcome<Name>;

  const { translation: begun } = await lab.life.apply(async (worker, id) => {
    const changed = await worker.changeByCall(id, call);
    return { ...changed, commands: changed.translation.commands };
  });
  if (!begun.wait) return begun as Outcome<Name>;
  await waitForJobs(lab, begun.wait, signal);
  const settled = await lab.read((worker, id) => worker.settleCall(id, call, begun));
  return { ...begun, ...settled } as Outcome<Name>;
}

function nextChange(lab: LabHandle): Promise<void> {
  return new Promise((resolve) => {
    const cancel = lab.wallClock.after(RECHECK_MS, finish);
    const stopListening = lab.changed.listen(finish);
    function finish(): void {
      cancel();
      stopListening();
      resolve();
    }
  });
}

/** A paused lab is advanced to the jobs' end. A running one is waited for, as a real array is. */
async function waitForJobs(
  lab: LabHandle,
  { jobIds, limitMs }: NonNullable<Reply<unknown>['wait']>,
  signal: AbortSignal,
): Promise<void> {
  const spanMs = Math.min(limitMs ?? Infinity, LONGEST_DURATION_MS);
  const [toMs, wallEndMs] = [lab.reading.nowMs + spanMs, lab.wallClock.now() + spanMs];
  const isOver = async (): Promise<boolean> =>
    signal.aborted ||
    lab.reading.nowMs >= toMs ||
    lab.wallClock.now() >= wallEndMs ||
    !(await lab.read((worker, id) => worker.areRunning(id, jobIds)));

  let triedRevision: string | undefined;
  while (!(await isOver())) {
    // A stalled job does not move with the clock, so try again only after some other change.
    if (lab.reading.speed === 0 && lab.summary.revision !== triedRevision) {
      await lab.runTo({ toMs, stopWhenIdle: true, jobIds });
      triedRevision = lab.summary.revision;
    } else {
      await nextChange(lab);
    }
  }
}

type Sent = Pick<LoggedRequest, 'via' | 'request' | 'body' | 'status'>;

export function logExchange(
  lab: LabHandle,
  sent: Sent,
  outcome: Partial<Translation<unknown>> & { detail?: string },
): void {
  const { refusal, caller, commands = [], gaps = [], detail } = outcome;
  const gapDetail = gaps.length > 0 ? `Accepted, but not emulated: ${gaps.join(', ')}.` : null;
  lab.requests.add({
    ...sent,
    at: isoTime(lab.reading.nowMs),
    user: caller?.name ?? null,
    commands: commands.map(({ type }) => type),
    refused: Boolean(refusal ?? detail),
    unsupported: refusal ? isUnsupported(refusal) : gaps.length > 0,
    detail: refusal?.detail ?? detail ?? gapDetail,
  });
}
