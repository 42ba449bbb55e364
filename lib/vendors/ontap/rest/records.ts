import { invalid, refuse } from '@/engine/core/refusal';
import { wholeNumber } from '../../command-line/arguments';
import type { OntapLab } from '../cluster';
import { compareValues, matchesQuery, type Plain } from '../query';
import { isWithin } from './body';
import { linksTo, type Resource } from './declare';

/** Reading a collection: fields, queries, order and pages. */

export type Fields = Record<string, unknown>;

type Shape = Pick<Resource, 'key' | 'fields' | 'unmodelled'>;

const USUAL_PAGE = 10_000;
const CONTROLS = [
  'fields',
  'order_by',
  'max_records',
  'offset',
  'return_records',
  'return_timeout',
  'ignore_unknown_fields',
  'privilege_level',
];

/** `a{b,c},d` is `a.b`, `a.c` and `d`. */
export function expandPaths(text: string): string[] {
  return [...text.matchAll(/([^,{}]+)(?:\{([^{}]*)\})?/g)].flatMap(([, head, inner]) => {
    const stem = head.trim().replace(/\.\*?$/, '');
    return inner === undefined ? stem : inner.split(',').map((part) => `${stem}.${part.trim()}`);
  });
}

export function unmodelledOf({ unmodelled }: Shape): string[] {
  return unmodelled.split(/\s+/).filter(Boolean);
}

function isKnown(resource: Shape, path: string): boolean {
  return (
    Object.keys(resource.fields)
      .flatMap(expandPaths)
      .some((each) => isWithin(each, path)) ||
    [...unmodelledOf(resource), '_links'].some(
      (each) => isWithin(path, each) || isWithin(each, path),
    )
  );
}

export function recordOf<Row>(resource: Resource<Row>, row: Row, lab: OntapLab): Fields {
  const record: Fields = {};
  for (const [declared, read] of Object.entries(resource.fields)) {
    const value = read(row, lab);
    if (value === undefined || value === null) continue;
    const path = declared.split('{')[0].split('.');
    const parent = path
      .slice(0, -1)
      .reduce((object, key) => (object[key] ??= {}) as Fields, record);
    parent[path.at(-1)!] = value;
  }
  const own = resource.key ? `/${encodeURIComponent(String(record[resource.key]))}` : '';
  return { ...record, ...linksTo(`/api/${resource.path}${own}`) };
}

function valuesAt(value: unknown, path: string[]): Plain[] {
  if (Array.isArray(value)) return value.flatMap((item) => valuesAt(item, path));
  if (typeof value !== 'object' || value === null)
    return path.length === 0 && value !== undefined ? [value as Plain] : [];
  if (path.length === 0) return [true];
  return Object.hasOwn(value, path[0]) ? valuesAt((value as Fields)[path[0]], path.slice(1)) : [];
}

/** Undefined if nothing that was asked for is there. */
function pick(value: unknown, paths: string[][]): unknown {
  if (paths.some(({ length }) => length === 0)) return value;
  if (Array.isArray(value)) return value.map((item) => pick(item, paths) ?? {});
  if (typeof value !== 'object' || value === null) return undefined;
  const entries = Object.entries(value).flatMap(([key, inner]) => {
    const below = paths.filter(([first]) => first === key).map((path) => path.slice(1));
    const picked = below.length > 0 ? pick(inner, below) : undefined;
    return picked === undefined ? [] : [[key, picked]];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** A record always has what identifies it, and what it was filtered or ordered by. */
export function selector(
  resource: Shape,
  query: URLSearchParams,
  usual: string,
): (record: Fields) => Fields {
  const wanted = expandPaths(query.getAll('fields').join(',') || usual);
  const isAll = (path: string): boolean => path === '*' || path === '**';
  const wrong = wanted.find((path) => !isAll(path) && !isKnown(resource, path));
  if (wrong !== undefined && query.get('ignore_unknown_fields') !== 'true')
    refuse(
      invalid(
        'unknown_attribute',
        `The value "${wrong}" is invalid for field "fields" (<field,...>)`,
        'fields',
      ),
    );
  if (wanted.some(isAll)) return (record) => record;
  const implied = [
    ...filtersOf(query).map(([path]) => path),
    ...orderOf(query).map(({ path }) => path),
  ];
  const paths = [...(resource.key ? ['uuid', 'name'] : []), '_links', ...wanted, ...implied].map(
    (path) => path.split('.'),
  );
  return (record) => pick(record, paths) as Fields;
}

export function filtersOf(query: URLSearchParams, others: string[] = []): [string, string][] {
  return [...query].filter(([name]) => !CONTROLS.includes(name) && !others.includes(name));
}

function orderOf(query: URLSearchParams): { path: string; sign: number }[] {
  return query
    .getAll('order_by')
    .flatMap((text) => text.split(','))
    .map((part) => {
      const [path, direction = 'asc', ...extra] = part.trim().split(/\s+/);
      if (extra.length > 0 || !['asc', 'desc'].includes(direction))
        refuse(
          invalid('bad_value', `"${part}" is an invalid value for field "order_by".`, 'order_by'),
        );
      return { path, sign: direction === 'asc' ? 1 : -1 };
    });
}

export interface Found<Row> {
  row: Row;
  record: Fields;
}

export function search<Row>(
  resource: Resource<Row>,
  lab: OntapLab,
  query: URLSearchParams,
): Found<Row>[] {
  const [filters, order] = [filtersOf(query), orderOf(query)];
  const wrong = [...filters.map(([path]) => path), ...order.map(({ path }) => path)].find(
    (path) => !isKnown(resource, path),
  );
  if (wrong !== undefined) refuse(invalid('unknown_key', `Unexpected argument "${wrong}".`, wrong));
  const at = ({ record }: Found<Row>, path: string): Plain[] => valuesAt(record, path.split('.'));
  return resource
    .rows(lab)
    .map((row) => ({ row, record: recordOf(resource, row, lab) }))
    .filter((found) =>
      filters.every(([name, text]) =>
        matchesQuery(text, at(found, name), { name, isExact: /(^|\.)name$/.test(name) }),
      ),
    )
    .sort(
      (a, b) =>
        order
          .map(({ path, sign }) => sign * compareValues(at(a, path)[0], at(b, path)[0]))
          .find(Boolean) ?? 0,
    );
}

export function countParameter(
  query: URLSearchParams,
  name: string,
  least = 0,
  most = Infinity,
): number | undefined {
  const text = query.get(name);
  if (text === null) return undefined;
  const value = wholeNumber(text) ?? -1;
  if (value >= least && value <= most) return value;
  return refuse(invalid('bad_value', `"${text}" is an invalid value for field "${name}".`, name));
}

export function pageOf(records: Fields[], url: URL): Fields {
  const query = new URLSearchParams(url.search);
  const self = { href: url.pathname + url.search };
  const [from, most] = [
    countParameter(query, 'offset') ?? 0,
    countParameter(query, 'max_records', 1) ?? USUAL_PAGE,
  ];
  if (query.get('return_records') === 'false')
    return { num_records: records.length, _links: { self } };
  const page = records.slice(from, from + most);
  query.set('offset', String(from + most));
  const next = from + most < records.length && { next: { href: `${url.pathname}?${query}` } };
  return { records: page, num_records: page.length, _links: { self, ...next } };
}
