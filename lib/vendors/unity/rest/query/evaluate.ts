import { sumOf } from '@/engine/core/collections';
import { invalid, refuse } from '@/engine/core/refusal';
import type { RestType } from '../declare';
import type { Expression } from './expression';
import type { Graph, Node, Value } from './graph';

/** Every expression gives a list of values: none for a missing one, several through a list. */

const TIME = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:?\d\d)?$/;

/** A reference stands for its id. */
export function plainOf(value: Value): unknown {
  if ('plain' in value) return value.plain;
  return 'id' in value ? value.id : value.row;
}

function timeOf(text: string): number {
  const match = TIME.exec(text);
  return match ? Date.parse(match[1] ? text : `${text}Z`) : NaN;
}

/** Negative, zero or positive. Text ignores case, and a quoted number or time counts as one. */
export function compare(left: unknown, right: unknown): number {
  if (typeof left === 'number' || typeof right === 'number') return Number(left) - Number(right);
  const [a, b] = [String(left), String(right)];
  const gapMs = timeOf(a) - timeOf(b);
  if (!Number.isNaN(gapMs)) return gapMs;
  const [x, y] = [a.toLowerCase(), b.toLowerCase()];
  return x === y ? 0 : x < y ? -1 : 1;
}

const ANY_RUN = Symbol('%');
const ANY_ONE = Symbol('_');

/** Goes back only to the last `%`, so no pattern takes more than its length times the text's. */
export function isLike(text: string, pattern: string): boolean {
  const parts = [...pattern.toLowerCase().matchAll(/\\([^])|[^]/gu)].map(
    ([character, escaped]): string | symbol =>
      escaped ?? (character === '%' ? ANY_RUN : character === '_' ? ANY_ONE : character),
  );
  const characters = [...text.toLowerCase()];
  let [at, part, runPart, runEnd] = [0, 0, -1, 0];
  while (at < characters.length) {
    if (parts[part] === ANY_RUN) [runPart, runEnd] = [part++, at];
    else if (parts[part] === ANY_ONE || parts[part] === characters[at])
      [at, part] = [at + 1, part + 1];
    else if (runPart < 0) return false;
    else [at, part] = [++runEnd, runPart + 1];
  }
  return parts.slice(part).every((rest) => rest === ANY_RUN);
}

type Operation = (operands: Value[][]) => unknown;

const plains = (values: Value[]): unknown[] => values.map(plainOf);
const holds = (values: Value[]): boolean => plains(values).some(Boolean);
const unescaped = (value: unknown): unknown =>
  typeof value === 'string' ? value.replaceAll('\\\\', '\\') : value;

/** A list matches if any of its items does. */
function anyPair(test: (left: unknown, right: unknown) => boolean): Operation {
  return ([left, ...rest]) => plains(left).some((a) => plains(rest.flat()).some((b) => test(a, b)));
}
const ordered = (test: (order: number) => boolean): Operation =>
  anyPair((a, b) => test(compare(a, unescaped(b))));

/** `null` is no values, and equals only that. */
const equals: Operation = (operands) =>
  operands[0].length === 0
    ? operands.slice(1).some((values) => values.length === 0)
    : ordered((order) => order === 0)(operands);
const differs: Operation = (operands) =>
  operands.some((values) => values.length === 0)
    ? !equals(operands)
    : ordered((order) => order !== 0)(operands);

function arithmetic(apply: (left: number, right: number) => number): Operation {
  return ([left, right]) => {
    const result = apply(Number(plains(left)[0]), Number(plains(right)[0]));
    return Number.isFinite(result) ? result : undefined;
  };
}

const OPERATIONS: Record<string, Operation> = {
  or: (operands) => operands.some(holds),
  and: (operands) => operands.every(holds),
  not: ([operand]) => !holds(operand),
  eq: equals,
  in: equals,
  ne: differs,
  gt: ordered((order) => order > 0),
  ge: ordered((order) => order >= 0),
  lt: ordered((order) => order < 0),
  le: ordered((order) => order <= 0),
  lk: anyPair((text, pattern) => isLike(String(text), String(pattern))),
  '+': arithmetic((a, b) => a + b),
  '-': arithmetic((a, b) => a - b),
  '*': arithmetic((a, b) => a * b),
  '/': arithmetic((a, b) => a / b),
  '?': ([condition, chosen, otherwise]) => plains(holds(condition) ? chosen : otherwise)[0],
  '@count': (operands) => operands.flat().length,
  '@sum': (operands) => sumOf(plains(operands.flat()), (value) => Number(value) || 0),
  '@concat': (operands) => plains(operands.flat()).join(''),
  '@concatlist': ([items, separator = []]) =>
    plains(items).join(String(plains(separator)[0] ?? ',')),
  '@str': (operands) => plains(operands.flat()).join(','),
  '@enum': (operands) =>
    operands
      .flat()
      .map((value) => ('member' in value ? value.member : plainOf(value)))
      .join(','),
};

export function checkExpression(graph: Graph, type: RestType, expression: Expression): void {
  if (expression.kind === 'path') graph.checkPath(type, expression.path);
  if (expression.kind !== 'call') return;
  if (!Object.hasOwn(OPERATIONS, expression.name))
    refuse(invalid('bad_syntax', `There is no function ${expression.name}.`));
  for (const operand of expression.operands) checkExpression(graph, type, operand);
}

/** Over one object, or over all of a group. */
export function evaluate(graph: Graph, nodes: Node[], expression: Expression): Value[] {
  if (expression.kind === 'path') return graph.valuesAt(nodes, expression.path);
  const plain =
    expression.kind === 'literal'
      ? expression.value
      : OPERATIONS[expression.name](
          expression.operands.map((operand) => evaluate(graph, nodes, operand)),
        );
  return plain === null || plain === undefined ? [] : [{ plain }];
}

export function matches(graph: Graph, node: Node, filter: Expression): boolean {
  return holds(evaluate(graph, [node], filter));
}
