import { invalid, refuse, unknown } from '@/engine/core/refusal';
import type { OntapLab } from '../cluster';
import { isPattern, matchesQuery, type Plain } from '../query';

/** Records with named fields, which every `show`, query and passthrough call reads the same way. */

export interface Field<Row> {
  label: string;
  value(row: Row, lab: OntapLab): Plain | Plain[];
  type?: 'name' | 'size' | 'percent' | 'time';
  /** What a name is of, for completion. */
  placeholder?: string;
  isAdvanced?: boolean;
}

export interface Table<Row> {
  noun: string;
  rows(lab: OntapLab): Row[];
  keys: string[];
  fields: Record<string, Field<Row>>;
  /** The usual view: each field with its heading, in which `/` breaks the line. */
  columns: Record<string, string>;
  /** Takes the place of that, for a view that is no plain table. */
  layout?(rows: Row[], lab: OntapLab, units: string): string[];
}

type Getter<Row> = Field<Row>['value'];

export function plain<Row>(label: string, value: Getter<Row>): Field<Row> {
  return { label, value };
}

export function name<Row>(label: string, placeholder: string, value: Getter<Row>): Field<Row> {
  return { label, value, type: 'name', placeholder };
}

export function size<Row>(label: string, value: Getter<Row>): Field<Row> {
  return { label, value, type: 'size' };
}

export function percent<Row>(label: string, ratio: (row: Row) => number): Field<Row> {
  return { label, value: (row) => Math.round(100 * ratio(row)), type: 'percent' };
}

export function time<Row>(label: string, instant: (row: Row) => string | null): Field<Row> {
  return { label, value: instant, type: 'time' };
}

export function advanced<Row>(field: Field<Row>): Field<Row> {
  return { ...field, isAdvanced: true };
}

export function valuesOf<Row>(field: Field<Row>, row: Row, lab: OntapLab): Plain[] {
  return [field.value(row, lab)].flat();
}

/** `queries` are by field. */
export function selectRows<Row>(
  table: Table<Row>,
  lab: OntapLab,
  queries: Map<string, string>,
): Row[] {
  return table.rows(lab).filter((row) =>
    [...queries].every(([fieldName, query]) => {
      const field = table.fields[fieldName];
      return matchesQuery(query, valuesOf(field, row, lab), {
        name: `-${fieldName}`,
        isExact: field.type === 'name',
      });
    }),
  );
}

interface Naming {
  text(option: string): string | undefined;
  query: Map<string, string> | null;
}

/** The rows that a change is for: those of a `{ }` query, or those that its keys name or match. */
export function targetsOf<Row>(table: Table<Row>, lab: OntapLab, given: Naming): Row[] {
  const keys = table.keys.flatMap((key): [string, string][] => {
    const text = given.text(`-${key}`);
    return text === undefined ? [] : [[key, text]];
  });
  const main = table.keys.at(-1)!;
  if (!given.query && !keys.some(([key]) => key === main))
    refuse(invalid('bad_syntax', `Missing a value for "-${main}".`));
  const rows = selectRows(table, lab, new Map([...keys, ...(given.query ?? [])]));
  if (rows.length === 0) {
    const wanted = given.query ? 'that matches the query' : `"${given.text(`-${main}`)}"`;
    refuse(unknown('entry_not_found', `entry doesn't exist. There is no ${table.noun} ${wanted}.`));
  }
  if (rows.length > 1 && !given.query && !keys.some(([, text]) => isPattern(text)))
    refuse(
      invalid(
        'ambiguous_entry',
        `More than one ${table.noun} has that name. Give -${table.keys[0]} too.`,
      ),
    );
  return rows;
}

export function targetOf<Row>(table: Table<Row>, lab: OntapLab, given: Naming): Row {
  const [row, ...others] = targetsOf(table, lab, given);
  return others.length === 0
    ? row
    : refuse(
        invalid(
          'ambiguous_entry',
          `This command takes one ${table.noun}, and ${others.length + 1} match.`,
        ),
      );
}

/** For a parameter that names a row of another table. */
export function rowNamed<Row>(table: Table<Row>, lab: OntapLab, text: string): Row {
  const main = `-${table.keys.at(-1)}`;
  return targetOf(table, lab, {
    query: null,
    text: (option) => (option === main ? text : undefined),
  });
}
