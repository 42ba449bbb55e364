import type { Context } from 'hono';
import type { LabHandle } from '../labs/lab-handle';
import { problem } from '../problem';
import { meetFaultRules } from '../vendor-ports/exchange';

/** A rule must never stand in the way of seeing or removing rules. */
const EXEMPT = /^(fault\.|\/views\/fault-rules$)/;

/** Applies the lab's request rules: waits if one says so, and gives the answer if one refuses. */
export async function injectFault(
  lab: LabHandle,
  context: Context,
  command?: string,
): Promise<Response | null> {
  const path = context.req.path.replace(/^.*?\/labs\/[^/]+/, '');
  if (EXEMPT.test(command ?? path)) return null;
  const fault = await meetFaultRules(lab, {
    method: context.req.method,
    path,
    ...(command && { command }),
  });
  return fault && problem(fault.status, 'injected_fault', fault.detail);
}
