import { refuse, unauthenticated } from '@/engine/core/refusal';
import { isSameKey } from '@/lib/formats/keys';
import type { LabAccess } from '../lab-access';
import { LOGIN_FAILED } from '../refusals';
import type { CliMemory, CliRequest } from '../vendor';
import { isSame } from './language';
import type { Turn } from './turn';
import { joinWords } from './words';

/** What follows then runs in that user's role. */
export function actAs(
  lab: Pick<LabAccess, 'state' | 'caller'>,
  { name, password }: NonNullable<CliMemory['login']>,
  { needsLogin, portPassword }: Pick<CliRequest, 'needsLogin' | 'portPassword'>,
): void {
  const user = lab.state.users.find((each) => each.name === name);
  const isOwn = user?.password === password && !(needsLogin && portPassword);
  if (!user || !(isOwn || (portPassword && isSameKey(password, portPassword))))
    refuse(LOGIN_FAILED);
  lab.caller = { name: user.name, role: user.role };
}

/** What a program's switches say of the login. */
export interface LoginSwitches {
  given: CliMemory['login'];
  saves: boolean;
  forgets: boolean;
  /** For one who has given none, and needs one. */
  advice: string;
}

/** Acts as the user that the switches name, or else as the one that the session has saved. */
export function logInBySwitches(
  lab: Pick<LabAccess, 'state' | 'caller'>,
  request: CliRequest,
  turn: Turn,
  { given, saves, forgets, advice }: LoginSwitches,
): void {
  if (forgets) turn.memory = {};
  const login = given ?? turn.memory.login;
  if (!login && (request.needsLogin || saves)) refuse(unauthenticated('login_required', advice));
  if (!login) return;
  actAs(lab, login, request);
  if (saves) turn.memory = { login };
}

/** A line as the request log may show it. */
export function withoutSecrets(words: string[], secretOptions: string[]): string {
  const isSecret = (at: number): boolean =>
    at > 0 && secretOptions.some((name) => isSame(name, words[at - 1]));
  return joinWords(words.map((word, at) => (isSecret(at) ? '(hidden)' : word)));
}
