import type { Gate } from './gate';

/** Pages hold no data of their own, but one that could show nothing is better not opened. Gives where to go instead. */
export function redirectFor(gate: Gate, path: string, cookies?: string): string | null {
  const [, section, id] = path.split('/');
  if (!['labs', 'classes', 'reference'].includes(section)) return null;
  const actor = gate.actorWithCookies(cookies);
  const labId = section === 'labs' && id ? id : undefined;
  if (!gate.refusalFor(actor, labId ? 'labOwner' : 'instructor', labId)) return null;
  return actor.learner?.classId ? '/learn' : '/';
}
