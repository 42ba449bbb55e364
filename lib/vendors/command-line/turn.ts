import { RefusalError, conflict, refuse, type Refusal } from '@/engine/core/refusal';
import type { CliAnswer, CliMemory, CliRequest, Reply } from '../vendor';
import { linesAsText } from './words';

/** From a line to its answer, for every language that takes one command at a time. */

/** What one line has come to so far, so that a refusal at any point can be answered properly. */
export interface Turn {
  /** With `pending` set, the answer is a question. */
  memory: CliMemory;
  /** The line as the request log may show it. */
  shown: string;
  /** Lines that come before whatever is printed. */
  head: string[];
  /** The command's first word, once that is known. */
  command?: string;
  /** Jobs that must end before the answer is given. */
  awaitedJobs?: string[];
}

export interface Dialect<Lab> {
  prompt(lab: Lab): string;
  question: { prompt: string; isSecret: boolean };
  run(lab: Lab, request: CliRequest, turn: Turn): string[];
  failure(refusal: Refusal, turn: Turn): { lines: string[]; exitCode: number };
}

export function isYes(answer: string): boolean {
  return /^y(es)?$/i.test(answer.trim());
}

/** After a yes, the command that asked runs again with the option that stops it from asking. */
export function confirmed(pending: string[], answer: string, option: string): string[] {
  return isYes(answer)
    ? [...pending, option]
    : refuse(conflict('declined', 'Nothing was changed.'));
}

export function takeTurn<Lab>(
  dialect: Dialect<Lab>,
  lab: Lab,
  request: CliRequest,
): Reply<CliAnswer> {
  const { login } = request.memory;
  const turn: Turn = { memory: { ...(login && { login }) }, shown: '', head: [] };
  const answerWith = (lines: string[], exitCode: number): CliAnswer => {
    const { memory, shown, head } = turn;
    const question = memory.pending && dialect.question;
    return {
      output: linesAsText([...head, ...lines]),
      exitCode,
      prompt: question?.prompt ?? dialect.prompt(lab),
      secret: question?.isSecret ?? false,
      memory,
      shown,
    };
  };
  try {
    const answer = answerWith(dialect.run(lab, request, turn), 0);
    const { awaitedJobs: jobIds = [] } = turn;
    return jobIds.length === 0 ? { answer } : { answer, wait: { jobIds, limitMs: null } };
  } catch (error) {
    if (!(error instanceof RefusalError)) throw error;
    const { lines, exitCode } = dialect.failure(error.refusal, turn);
    return { answer: answerWith(lines, exitCode), refusal: error.refusal };
  }
}
