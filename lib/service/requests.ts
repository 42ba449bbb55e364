import type { Context } from 'hono';
import { invalid, refuse } from '@/engine/core/refusal';
import { decodeText, parseComposed } from '@/lib/formats/text';

/** Whatever the content type says, because `curl -d` does not say JSON. */
export async function readJson(context: Context): Promise<unknown> {
  const text = decodeText(await readUpload(context), 'body');
  try {
    return text.trim() === '' ? {} : parseComposed(text);
  } catch (error) {
    return refuse(invalid('invalid_json', `The body is not JSON: ${(error as Error).message}.`));
  }
}

export function readQuery(context: Context): Record<string, string> {
  const entries = Object.entries(context.req.query());
  return Object.fromEntries(entries.map(([name, value]) => [name, value.normalize()]));
}

export async function readUpload(context: Context): Promise<Uint8Array> {
  return new Uint8Array(await context.req.arrayBuffer());
}
