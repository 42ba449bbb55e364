import { fitsPattern } from '@/engine/core/pattern';
import { invalid, refuse } from '@/engine/core/refusal';
import { parseSize } from '../command-line/arguments';

/** The queries of the shell and of REST: `*`, `!x`, `a|b`, `5..10`, `<`, `>`, `<=` and `>=`. */

export type Plain = string | number | boolean | null;

export interface QueryField {
  name: string;
  /** Names keep their letter case, and keywords do not. */
  isExact: boolean;
}

const UNSET = ['-', 'null', ''];

/** Numbers within text count as numbers, so disk 1.0.9 comes before 1.0.10. */
const natural = new Intl.Collator('en', { numeric: true });

export function compareValues(a: Plain, b: Plain): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return natural.compare(String(a ?? ''), String(b ?? ''));
}

function operandFor(value: Plain, text: string, { name }: QueryField): Plain {
  if (typeof value !== 'number') return text;
  return (
    parseSize(text.replace(/%$/, '')) ??
    refuse(
      invalid(
        'bad_value',
        `"${text}" is an invalid value for field "${name}", which is a number.`,
        name,
      ),
    )
  );
}

function meets(term: string, value: Plain, field: QueryField): boolean {
  if (term === '*') return true;
  if (value === null || value === '') return UNSET.includes(term);
  if (UNSET.includes(term)) return false;
  const orderTo = (text: string): number => compareValues(value, operandFor(value, text, field));
  const [, sign, bound] = /^([<>]=?)([^]*)$/.exec(term) ?? [];
  if (sign)
    return orderTo(bound) === 0 ? sign.endsWith('=') : orderTo(bound) < 0 === sign.startsWith('<');
  const range = term.split('..');
  if (range.length === 2) return orderTo(range[0]) >= 0 && orderTo(range[1]) <= 0;
  if (typeof value === 'number' && !term.includes('*')) return orderTo(term) === 0;
  const fold = (text: string): string => (field.isExact ? text : text.toLowerCase());
  return fitsPattern(fold(term), fold(String(value)));
}

/** A list matches if any item does. One of the plain terms must hold, and all of those with `!`. */
export function matchesQuery(query: string, values: Plain[], field: QueryField): boolean {
  const terms = query.split(/[|,]/);
  const holds = (term: string): boolean =>
    (values.length > 0 ? values : [null]).some((value) => meets(term, value, field));
  const wanted = terms.filter((term) => !term.startsWith('!'));
  return (
    (wanted.length === 0 || wanted.some(holds)) &&
    !terms.some((term) => term.startsWith('!') && holds(term.slice(1)))
  );
}

export function isPattern(text: string): boolean {
  return /[*|,!<>]|\.\./.test(text);
}
