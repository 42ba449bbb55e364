import type { ReactNode } from 'react';

/** As much of JSON Schema as the API's description uses. */
export interface Schema {
  $ref?: string;
  title?: string;
  description?: string;
  type?: string | string[];
  format?: string;
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  minimum?: number;
  maximum?: number;
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
}

function describeType(schema: Schema): string {
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(' | ');
  if (schema.anyOf) return [...new Set(schema.anyOf.map(describeType))].join(' | ');
  if (schema.items) return `list of ${describeType(schema.items)}`;
  const { minimum, maximum } = schema;
  const range =
    minimum === undefined
      ? ''
      : maximum === undefined
        ? `, from ${minimum}`
        : `, ${minimum} to ${maximum}`;
  return (schema.format ?? [schema.type ?? 'any'].flat().join(' | ')) + range;
}

interface Row {
  name: string;
  schema: Schema;
  isRequired: boolean;
}

/** Nested fields are listed under dotted names. */
function rowsOf({ properties = {}, required = [] }: Schema, prefix = ''): Row[] {
  return Object.entries(properties).flatMap(([field, schema]) => {
    const name = prefix + field;
    const nested = schema.items ? rowsOf(schema.items, `${name}[].`) : rowsOf(schema, `${name}.`);
    return [{ name, schema, isRequired: required.includes(field) }, ...nested];
  });
}

export function SchemaTable({ caption, schema }: { caption: string; schema: Schema }): ReactNode {
  const rows = rowsOf(schema);
  if (rows.length === 0) return null;
  return (
    <table className="w-full table-fixed text-left text-[0.8125rem]">
      <caption className="pb-1 text-left text-xs font-semibold text-muted">{caption}</caption>
      <tbody>
        {rows.map(({ name, schema, isRequired }) => (
          <tr key={name} className="border-t align-top *:py-1 *:pr-3">
            <th scope="row" className="w-60 font-mono font-normal wrap-anywhere">
              {name}
              {!isRequired && <span className="text-muted">?</span>}
            </th>
            <td className="text-muted">{describeType(schema)}</td>
            <td>
              {schema.description}{' '}
              {schema.default !== undefined && `Default: ${JSON.stringify(schema.default)}.`}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
