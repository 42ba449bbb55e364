import { refuse, unauthenticated } from '@/engine/core/refusal';
import type { LabAccess } from '../lab-access';
import type { CliMemory } from '../vendor';
import { isSame } from './language';
import { joinWords } from './words';

/** What follows then runs in that user's role. */
export function actAs(
  lab: Pick<LabAccess, 'state' | 'caller'>,
  { name, password }: NonNullable<CliMemory['login']>,
): void {
  const user = lab.state.users.find((each) => each.name === name && each.password === password);
  if (!user) refuse(unauthenticated('login_failed', 'The user name or password is wrong.'));
  lab.caller = { name: user.name, role: user.role };
}

/** A line as the request log may show it. */
export function withoutSecrets(words: string[], secretOptions: string[]): string {
  const isSecret = (at: number): boolean =>
    at > 0 && secretOptions.some((name) => isSame(name, words[at - 1]));
  return joinWords(words.map((word, at) => (isSecret(at) ? '(hidden)' : word)));
}
