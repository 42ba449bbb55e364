import { invalid, refuse } from '@/engine/core/refusal';

/** The grammar that `filter` and computed `fields` share. */

export type Literal = string | number | boolean | null;

export type Expression =
  | { kind: 'literal'; value: Literal }
  | { kind: 'path'; path: string[] }
  /** An operator, `?` with its three parts, or a function such as `@count`. */
  | { kind: 'call'; name: string; operands: Expression[] };

const DEEPEST = 64;

const TOKEN =
  /\s*(?:"((?:[^"\\]|\\[^])*)"|'((?:[^'\\]|\\[^])*)'|(\d+(?:\.\d+)?(?![\w.]))|(@?[\w.]+)|(&&|\|\||[<>!=]=?|[-+*/(),?:]))/y;

const SPELLINGS: Record<string, string> = {
  '&&': 'and',
  '||': 'or',
  '!': 'not',
  '=': 'eq',
  '==': 'eq',
  '!=': 'ne',
  '>': 'gt',
  '>=': 'ge',
  '<': 'lt',
  '<=': 'le',
};
const CONSTANTS = new Map<string, Literal>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** Loosest first. */
const LEVELS = [
  ['or'],
  ['and'],
  ['not'],
  ['eq', 'ne', 'gt', 'ge', 'lt', 'le', 'lk', 'in'],
  ['+', '-'],
  ['*', '/'],
];

interface Token {
  /** As it was written. */
  text: string;
  /** In lower case and in one spelling. Empty for a literal. */
  word: string;
  literal?: Literal;
}

function tokenize(source: string, fail: (cause: string) => never): Token[] {
  const tokens: Token[] = [];
  const end = source.trimEnd().length;
  for (let at = 0; at < end; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const [whole, double, single, number] =
      TOKEN.exec(source) ?? fail(`it cannot be read from ${source.slice(at).trim()}`);
    const text = whole.trim();
    const word = text.toLowerCase();
    // Other escapes are left for `lk`, where they make % and _ plain.
    const literal =
      (double ?? single)?.replace(/\\(["'])|(\\[^])/g, '$1$2') ??
      (number ? Number(number) : CONSTANTS.get(word));
    tokens.push(
      literal === undefined
        ? { text, word: Object.hasOwn(SPELLINGS, word) ? SPELLINGS[word] : word }
        : { text, word: '', literal },
    );
  }
  return tokens;
}

export function parseExpression(source: string, parameter: string): Expression {
  const fail = (cause: string): never =>
    refuse(invalid('bad_syntax', `The ${parameter} is not valid: ${cause}.`));
  const tokens = tokenize(source, fail);
  let next = 0;
  let depth = 0;

  const call = (name: string, ...operands: Expression[]): Expression => ({
    kind: 'call',
    name,
    operands,
  });
  const accept = (word: string): boolean => tokens[next]?.word === word && ++next > 0;
  const unexpected = (wanted: string): never =>
    fail(
      `${wanted} was expected ${next < tokens.length ? `at ${tokens[next].text}` : 'at its end'}`,
    );
  const expect = (word: string): true => accept(word) || unexpected(`"${word}"`);

  function nested(parse: () => Expression): Expression {
    if (++depth > DEEPEST) fail('it is nested too deeply');
    const expression = parse();
    depth -= 1;
    return expression;
  }

  function conditional(): Expression {
    return nested(() => {
      const condition = binary(0);
      if (!accept('?')) return condition;
      const chosen = conditional();
      expect(':');
      return call('?', condition, chosen, conditional());
    });
  }

  function binary(level: number): Expression {
    if (level === LEVELS.length) return primary();
    if (LEVELS[level][0] === 'not')
      return accept('not')
        ? call(
            'not',
            nested(() => binary(level)),
          )
        : binary(level + 1);
    let left = binary(level + 1);
    for (let name; (name = LEVELS[level].find(accept));) {
      const right = name === 'in' ? list() : [binary(level + 1)];
      // A long chain of one of these stays flat, since clients ask for hundreds of ids that way.
      if (level < 2 && left.kind === 'call' && left.name === name) left.operands.push(...right);
      else left = call(name, left, ...right);
    }
    return left;
  }

  function list(): Expression[] {
    expect('(');
    const items = [conditional()];
    while (accept(',')) items.push(conditional());
    expect(')');
    return items;
  }

  function primary(): Expression {
    if (accept('-')) return call('-', { kind: 'literal', value: 0 }, nested(primary));
    if (accept('(')) {
      const inner = conditional();
      expect(')');
      return inner;
    }
    const token = tokens.at(next);
    if (!token || (token.literal === undefined && !/^@?\w/.test(token.text)))
      return unexpected('a value');
    next += 1;
    if (token.literal !== undefined) return { kind: 'literal', value: token.literal };
    return token.text.startsWith('@')
      ? call(token.word, ...list())
      : { kind: 'path', path: token.text.split('.') };
  }

  const expression = conditional();
  return next === tokens.length ? expression : unexpected('an operator');
}

/** The constant that an attribute must equal for the whole expression to hold, if there is one. */
export function requiredValue(
  expression: Expression | null,
  attribute: string,
): Literal | undefined {
  if (expression?.kind !== 'call') return undefined;
  const { name, operands } = expression;
  if (name === 'and')
    return operands
      .map((operand) => requiredValue(operand, attribute))
      .find((value) => value !== undefined);
  const [left, right] = operands;
  return name === 'eq' &&
    left.kind === 'path' &&
    left.path.join('.') === attribute &&
    right.kind === 'literal'
    ? right.value
    : undefined;
}
