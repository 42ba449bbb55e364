import { refuse, unauthenticated } from '@/engine/core/refusal';
import { isSameKey } from '@/lib/access/keys';
import type { LabAccess } from '../lab-access';
import type { CliMemory, CliRequest } from '../vendor';
import { isSame } from './language';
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
    refuse(unauthenticated('login_failed', 'The user name or password is wrong.'));
  lab.caller = { name: user.name, role: user.role };
}

/** A line as the request log may show it. */
export function withoutSecrets(words: string[], secretOptions: string[]): string {
  const isSecret = (at: number): boolean =>
    at > 0 && secretOptions.some((name) => isSame(name, words[at - 1]));
  return joinWords(words.map((word, at) => (isSecret(at) ? '(hidden)' : word)));
}
