import { invalid, refuse } from '@/engine/core/refusal';
import { encodingOf } from './encoding';

export function normalizeText(text: string): string {
  return text
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n?/g, (ending) => (ending.endsWith('\n') ? '\n' : '\n'.repeat(ending.length)));
}

export const DEEPEST_NESTING = 100;

/** What is nested deeper would overflow the stack of whatever walked it next. */
export function checkJsonNesting(json: string): void {
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '\\') at += 1;
    else if (character === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (character === ']' || character === '}') depth -= 1;
    else if ((character === '[' || character === '{') && ++depth > DEEPEST_NESTING)
      throw new SyntaxError(`Lists and objects nest at most ${DEEPEST_NESTING} deep`);
  }
}

/** Parses JSON so that an accented letter is the same whether it was typed as one character or two. */
export function parseComposed(json: string): unknown {
  checkJsonNesting(json);
  return JSON.parse(json, (_key, value) => (typeof value === 'string' ? value.normalize() : value));
}

/** Reads a text file however an editor saved it. A legacy code page is refused, since it cannot be told which. */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lenient = normalizeText(new TextDecoder(encoding).decode(bytes));
    const line = lenient.slice(0, lenient.indexOf('\uFFFD')).split('\n').length;
    return refuse(
      invalid(
        'bad_encoding',
        `${fileName}:${line}: This is not ${encoding.toUpperCase()} text. Save the file as UTF-8.`,
      ),
    );
  }
}
