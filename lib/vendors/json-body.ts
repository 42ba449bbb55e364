import { invalid, refuse } from '@/engine/core/refusal';
import { checkJsonNesting } from '@/lib/formats/text';

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function parseJsonObject(text: string): Record<string, unknown> {
  let parsed: unknown;
  try {
    checkJsonNesting(text);
    parsed = JSON.parse(text.trim() || '{}');
  } catch (error) {
    refuse(invalid('invalid_json', `The body is not JSON: ${(error as Error).message}.`));
  }
  return isObject(parsed)
    ? parsed
    : refuse(invalid('invalid_json', 'The body must be a JSON object.'));
}
