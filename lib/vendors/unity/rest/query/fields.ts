import { invalid, refuse } from '@/engine/core/refusal';
import type { RestType } from '../declare';
import { checkExpression, evaluate, plainOf } from './evaluate';
import { parseExpression, type Expression } from './expression';
import type { Graph, Node, Value } from './graph';

/** The `fields` parameter: which attributes come back. */

const DEEPEST = 32;

interface Tree {
  /** Named with nothing after it, so an embedded object comes whole. */
  isWhole: boolean;
  children: Map<string, Tree>;
}

export interface Fields {
  tree: Tree;
  computed: Map<string, Expression>;
}

const newTree = (isWhole = false): Tree => ({ isWhole, children: new Map() });

/** At the commas that are outside quotes and brackets. */
export function splitList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\[^])*"|[^]/g)) {
    depth += Number(token === '(') - Number(token === ')');
    if (token === ',' && depth === 0) items.push('');
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

export function parseFields(graph: Graph, type: RestType, text: string): Fields {
  const items = splitList(text);
  const fields: Fields = {
    tree: newTree(items.length === 0 && Boolean(type.showsAll)),
    computed: new Map(),
  };
  for (const item of items) {
    const [, name, source] = /^(\w+)\s*::([^]*)$/.exec(item) ?? [];
    if (name) {
      fields.computed.set(name, parseExpression(source, `field ${name}`));
      checkExpression(graph, type, fields.computed.get(name)!);
      continue;
    }
    // Some clients leave junk after a name, such as `pool?fields`.
    const path = item.split('?')[0].split('.');
    if (path.length > DEEPEST)
      refuse(invalid('bad_syntax', `A field has at most ${DEEPEST} parts.`));
    graph.checkPath(type, path);
    let tree = fields.tree;
    for (const part of path) {
      if (!tree.children.has(part)) tree.children.set(part, newTree());
      tree = tree.children.get(part)!;
    }
    tree.isWhole = true;
  }
  return fields;
}

const WHOLE = newTree(true);

function projectValue(graph: Graph, value: Value, tree: Tree): unknown {
  if ('plain' in value) return value.plain;
  if (!('id' in value)) return projectNode(graph, value, tree);
  // A client takes a reference with other keys to be fully loaded, so it has only what was asked.
  const target = tree.children.size > 0 && graph.follow(value);
  return target ? projectNode(graph, target, { ...tree, isWhole: false }) : { id: value.id };
}

function projectNode(
  graph: Graph,
  node: Node,
  { isWhole, children }: Tree,
): Record<string, unknown> {
  const content: Record<string, unknown> = {};
  for (const name of new Set(
    isWhole ? Object.keys(node.type.attributes) : ['id', ...children.keys()],
  )) {
    const value = graph.read(node, name);
    const asked = children.get(name) ?? WHOLE;
    const tree = isWhole ? { ...asked, isWhole } : asked;
    if (Array.isArray(value)) {
      const holdsObjects = graph.targetOf(node.type.attributes[name]) !== undefined;
      if (value.length > 0 || !holdsObjects)
        content[name] = value.map((item) => projectValue(graph, item, tree));
    } else if (value) {
      content[name] = projectValue(graph, value, tree);
    }
  }
  return content;
}

/** One object, or a group, whose plain fields are those of its first object. */
export function project(
  graph: Graph,
  nodes: Node[],
  { tree, computed }: Fields,
): Record<string, unknown> {
  const extras = [...computed].flatMap(([name, expression]) => {
    const values = evaluate(graph, nodes, expression).map((value) =>
      'row' in value ? projectValue(graph, value, WHOLE) : plainOf(value),
    );
    return values.length === 0 ? [] : [[name, values.length === 1 ? values[0] : values]];
  });
  return { ...projectNode(graph, nodes[0], tree), ...Object.fromEntries(extras) };
}

export function projectWhole(graph: Graph, node: Node): Record<string, unknown> {
  return projectNode(graph, node, WHOLE);
}
