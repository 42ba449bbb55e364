import { invalid, refuse } from '@/engine/core/refusal';

/** The cluster shell has only double quotes, `;` between commands, `#` comments and `{ }` queries. */

export interface Token {
  text: string;
  start: number;
  end: number;
  /** So it is a value, whatever it looks like. */
  isQuoted: boolean;
}

const PIECE = /"([^"]*)("|$)|(\s+)|([;{}])|([^\s";{}]+)/g;

/** Tolerates an open quote, because completion meets unfinished lines. */
export function tokenize(line: string): Token[] {
  const tokens: Token[] = [];
  let isInWord = false;
  for (const { 0: whole, 1: quoted, 3: space, 4: mark, 5: plain, index } of line.matchAll(PIECE)) {
    if (!isInWord && plain?.startsWith('#')) break;
    // A list may have spaces after its commas.
    const goesOn = !mark && (isInWord || isOpenList(tokens.at(-1), plain));
    isInWord = !space && !mark;
    if (space) continue;
    if (!goesOn) tokens.push({ text: '', start: index, end: index, isQuoted: false });
    const token = tokens.at(-1)!;
    token.text += quoted ?? whole;
    token.end = index + whole.length;
    token.isQuoted ||= quoted !== undefined;
  }
  return tokens;
}

function isOpenList(last: Token | undefined, next = '-'): boolean {
  return last !== undefined && !last.isQuoted && last.text.endsWith(',') && !next.startsWith('-');
}

export function isMark(token: Token | undefined, mark: string): boolean {
  return token?.text === mark && !token.isQuoted;
}

export function isOption({ text, isQuoted }: Token): boolean {
  return !isQuoted && /^-[a-z]/i.test(text);
}

/** The text of each command on a line. */
export function splitCommands(line: string): string[] {
  const tokens = tokenize(line);
  const meant = line.slice(0, tokens.at(-1)?.end ?? 0);
  if (meant.split('"').length % 2 === 0)
    refuse(invalid('bad_syntax', 'A quotation is not closed.'));
  const ends = [
    ...tokens.filter((token) => isMark(token, ';')).map(({ start }) => start),
    meant.length,
  ];
  return ends
    .map((end, at) => meant.slice(at === 0 ? 0 : ends[at - 1] + 1, end).trim())
    .filter(Boolean);
}

export function quote(word: string): string {
  return /^[^\s";{}#]+$/.test(word) ? word : `"${word.replaceAll('"', "'")}"`;
}
