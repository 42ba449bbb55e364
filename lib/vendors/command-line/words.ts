import { invalid, refuse } from '@/engine/core/refusal';

/** Splitting a line into words as a POSIX shell does, without its expansions. */

export interface Word {
  text: string;
  start: number;
}

const PIECE = /'([^']*)('|$)|"((?:[^"\\]|\\[^])*)("|\\?$)|\\([^]|$)|(\s+)|([^\s'"\\]+)/g;

/** Tolerates an open quote, and says so, because completion meets unfinished lines. */
export function scanWords(line: string): {
  words: Word[];
  isInQuote: boolean;
  endsInWord: boolean;
} {
  const words: Word[] = [];
  let [isInQuote, endsInWord] = [false, false];
  for (const {
    1: single,
    2: closeSingle,
    3: double,
    4: closeDouble,
    5: escaped,
    6: space,
    7: plain,
    index,
  } of line.matchAll(PIECE)) {
    if (escaped === '\n') continue;
    if (!space && !endsInWord) words.push({ text: '', start: index });
    endsInWord = !space;
    if (!space)
      words.at(-1)!.text += single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? escaped ?? plain;
    isInQuote =
      (single !== undefined && !closeSingle) || (double !== undefined && closeDouble !== '"');
  }
  return { words, isInQuote, endsInWord };
}

export function splitWords(line: string): string[] {
  const { words, isInQuote } = scanWords(line);
  if (isInQuote) refuse(invalid('bad_usage', 'A quotation is not closed.'));
  return words.map(({ text }) => text);
}

/** Safe both here and in a shell. */
export function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

export function joinWords(words: string[]): string {
  return words.map(quote).join(' ');
}

/** What a user typed must not reach a terminal as control codes. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');
}

export function linesAsText(lines: string[]): string {
  return lines.length > 0 ? `${printable(lines.join('\n'))}\n` : '';
}
