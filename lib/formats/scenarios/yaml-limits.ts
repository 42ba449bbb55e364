import { Lexer, Parser } from 'yaml';
import { DEEPEST_NESTING } from '../text';

/** The longest history that a lab can save as a scenario has about a million. */
const MOST_TOKENS = 1_500_000;

export const MOST_ALIASES = 100;

/** Finds what would cost the parser too much memory or stack, before it builds anything that large. */
export function findExcess(text: string): { offset: number; cause: string } | null {
  let tokens = 0;
  const lexemes = new Lexer().lex(text);
  while (!lexemes.next().done) {
    if (++tokens > MOST_TOKENS)
      return {
        offset: 0,
        cause: `A file has at most ${MOST_TOKENS.toLocaleString('en-US')} words and marks.`,
      };
  }
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    if (parser.stack.length > DEEPEST_NESTING)
      return {
        offset: parser.offset,
        cause: `Lists and maps nest at most ${DEEPEST_NESTING} deep.`,
      };
  }
  return null;
}
