import { invalid, refuse } from '@/engine/core/refusal';
import { encodingOf } from '@/lib/text/encoding';

export function normalizeText(text: string): string {
  return text
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n?/g, (ending) => (ending.endsWith('\n') ? '\n' : '\n'.repeat(ending.length)));
}

/** Parses JSON so that an accented letter is the same whether it was typed as one character or two. */
export function parseComposed(json: string): unknown {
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
