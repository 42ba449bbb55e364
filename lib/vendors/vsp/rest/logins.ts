import { randomBytes } from 'node:crypto';
import { conflict, refuse } from '@/engine/core/refusal';
import { SECOND_MS } from '@/engine/core/units';
import { userOfSession } from '@/lib/api/caller';
import type { Identity } from '@/lib/labs/lab';
import type { LabHandle } from '@/lib/labs/lab-handle';

const MOST_LOGINS = 64;

export interface Login {
  token: string;
  sessionId: number;
  userId: string;
  aliveSeconds: number;
  /** Of the lab's own session, which ends when its user is deleted. */
  key: string;
  /** On the wall clock, and on the lab's. It idles out by either. */
  usedAt: [number, number];
}

const loginsByLab = new WeakMap<LabHandle, Set<Login>>();

export function loginsOf(lab: LabHandle): Set<Login> {
  const logins = loginsByLab.get(lab) ?? new Set<Login>();
  loginsByLab.set(lab, logins);
  for (const login of logins) {
    const idleMs = Math.max(Date.now() - login.usedAt[0], lab.reading.nowMs - login.usedAt[1]);
    if (idleMs > login.aliveSeconds * SECOND_MS) closeLogin(lab, login);
  }
  return logins;
}

export function closeLogin(lab: LabHandle, login: Login): void {
  loginsByLab.get(lab)?.delete(login);
  lab.sessions.close(login.key);
}

export function openLogin(lab: LabHandle, user: Identity, aliveSeconds: number): Login {
  const logins = loginsOf(lab);
  if (logins.size >= MOST_LOGINS)
    refuse(conflict('too_many_logins', `There are already ${MOST_LOGINS} sessions. Discard one.`));
  const login: Login = {
    token: randomBytes(16).toString('hex'),
    userId: user.name,
    aliveSeconds,
    key: lab.sessions.open(user),
    sessionId: Math.max(0, ...[...logins].map(({ sessionId }) => sessionId)) + 1,
    usedAt: [Date.now(), lab.reading.nowMs],
  };
  logins.add(login);
  return login;
}

export function resumeLogin(lab: LabHandle, token: string): Promise<Identity | null> {
  const login = [...loginsOf(lab)].find((each) => each.token === token);
  if (login) login.usedAt = [Date.now(), lab.reading.nowMs];
  return userOfSession(lab, login?.key);
}
