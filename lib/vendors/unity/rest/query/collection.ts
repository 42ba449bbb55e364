import { isoTime } from '@/engine/core/clock';
import { invalid, refuse } from '@/engine/core/refusal';
import { parseBoolean } from '../body';
import type { RestType } from '../declare';
import { checkExpression, compare, evaluate, matches, plainOf } from './evaluate';
import { parseExpression, requiredValue, type Expression } from './expression';
import { parseFields, project, splitList, type Fields } from './fields';
import type { Graph, Node } from './graph';

/** Filtering, grouping, ordering and paging, and the envelope around the result. */

const USUAL_PAGING = { usual: 2000, most: 2000 };

/** A switch with no value is on. */
function isOn(url: URL, name: string): boolean {
  const value = url.searchParams.get(name);
  if (value === null || value === '') return value === '';
  return parseBoolean(value) ?? refuse(invalid('bad_syntax', `${name} must be true or false.`));
}

export function wholeNumber(url: URL, name: string, least: number): number | undefined {
  const value = url.searchParams.get(name);
  if (!value) return undefined;
  if (/^\d{1,15}$/.test(value) && Number(value) >= least) return Number(value);
  return refuse(invalid('bad_syntax', `${name} must be a whole number from ${least}.`));
}

function updated(graph: Graph): string {
  return isoTime(graph.array.state.clock.nowMs);
}

export function entryOf(
  graph: Graph,
  url: URL,
  typeName: string,
  content: Record<string, unknown>,
): object {
  if (isOn(url, 'compact')) return { content };
  const href = content.id === undefined ? '/' : `/${encodeURIComponent(String(content.id))}`;
  return {
    '@base': `${url.origin}/api/instances/${typeName}`,
    updated: updated(graph),
    links: [{ rel: 'self', href }],
    content,
  };
}

function fieldsOf(graph: Graph, type: RestType, url: URL): Fields {
  return parseFields(graph, type, url.searchParams.getAll('fields').join(','));
}

export function readInstance(graph: Graph, node: Node, url: URL): object {
  return entryOf(
    graph,
    url,
    node.type.name,
    project(graph, [node], fieldsOf(graph, node.type, url)),
  );
}

function checked(graph: Graph, type: RestType, source: string, parameter: string): Expression {
  const expression = parseExpression(source, parameter);
  checkExpression(graph, type, expression);
  return expression;
}

/** A sum or a count of an attribute that each object has one of can only mean over all of them. */
function isTotal({ attributes }: RestType, { tree, computed }: Fields): boolean {
  const isOverAll = (expression: Expression): boolean =>
    expression.kind === 'call' &&
    ['@sum', '@count'].includes(expression.name) &&
    expression.operands.every(
      (each) =>
        each.kind === 'path' &&
        each.path.length === 1 &&
        !Array.isArray(attributes[each.path[0]]?.[0]),
    );
  return tree.children.size === 0 && computed.size > 0 && [...computed.values()].every(isOverAll);
}

function group(graph: Graph, nodes: Node[], keys: Expression[]): Node[][] {
  if (keys.length === 0) return nodes.map((node) => [node]);
  const groups = new Map<string, Node[]>();
  for (const node of nodes) {
    const key = JSON.stringify(keys.map((each) => evaluate(graph, [node], each).map(plainOf)));
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(node);
  }
  return [...groups.values()];
}

/** What has no value comes last. */
function order(
  graph: Graph,
  type: RestType,
  groups: Node[][],
  text: string,
  { computed }: Fields,
): Node[][] {
  const keys = splitList(text).map((item) => {
    const [, direction] = /\s(asc|desc)$/i.exec(item) ?? [];
    const source = item.slice(0, item.length - (direction?.length ?? 0)).trim();
    return {
      sign: direction?.toLowerCase() === 'desc' ? -1 : 1,
      expression: computed.get(source) ?? checked(graph, type, source, 'orderby'),
    };
  });
  if (keys.length === 0) return groups;
  const keyed = groups.map((nodes) => ({
    nodes,
    values: keys.map(({ expression }) => evaluate(graph, nodes, expression).map(plainOf)[0]),
  }));
  keyed.sort((first, second) => {
    for (const [index, { sign }] of keys.entries()) {
      const [a, b] = [first.values[index], second.values[index]];
      const gap =
        a === undefined || b === undefined
          ? Number(a === undefined) - Number(b === undefined)
          : sign * compare(a, b);
      if (gap) return gap;
    }
    return 0;
  });
  return keyed.map(({ nodes }) => nodes);
}

/** One page of items, each turned into an entry only if it is on that page. */
export function pageOf<Item>(
  graph: Graph,
  url: URL,
  items: Item[],
  toEntry: (item: Item) => object,
  paging = USUAL_PAGING,
): object {
  const size = Math.min(paging.most, wholeNumber(url, 'per_page', 1) ?? paging.usual);
  const page = wholeNumber(url, 'page', 1) ?? 1;
  const last = Math.max(1, Math.ceil(items.length / size));
  const isCounted = isOn(url, 'with_entrycount');
  const pages = {
    self: page,
    ...(page > 1 && { first: 1, prev: page - 1 }),
    ...(page < last && { next: page + 1 }),
    ...(isCounted && { last }),
  };
  // A client makes the next page's URL by adding a link to this.
  const kept = url.search
    .slice(1)
    .split('&')
    .filter((part) => part && !/^(per_)?page=/.test(part));
  return {
    '@base': `${url.origin}${url.pathname.replace(/\/$/, '')}?${[...kept, `per_page=${size}`].join('&')}`,
    updated: updated(graph),
    links: Object.entries(pages).map(([rel, number]) => ({ rel, href: `&page=${number}` })),
    ...(isCounted && { entryCount: items.length }),
    entries: items.slice((page - 1) * size, page * size).map(toEntry),
  };
}

export function readCollection(graph: Graph, type: RestType, url: URL): object {
  const parameter = (name: string): string => url.searchParams.get(name)?.trim() ?? '';
  const fields = fieldsOf(graph, type, url);
  const filter = parameter('filter') ? checked(graph, type, parameter('filter'), 'filter') : null;
  const groupKeys = splitList(parameter('groupby')).map((key) =>
    checked(graph, type, key, 'groupby'),
  );
  if (groupKeys.length === 0 && isTotal(type, fields))
    groupKeys.push({ kind: 'literal', value: true });
  const nodes = graph
    .nodesOf(type, (attribute) => requiredValue(filter, attribute))
    .filter((node) => !filter || matches(graph, node, filter));
  const groups = order(graph, type, group(graph, nodes, groupKeys), parameter('orderby'), fields);
  const toEntry = (members: Node[]): object => {
    const content = project(graph, members, fields);
    if (groupKeys.length > 0 && !fields.tree.children.has('id')) delete content.id;
    return entryOf(graph, url, type.name, content);
  };
  return pageOf(graph, url, groups, toEntry, type.paging);
}
