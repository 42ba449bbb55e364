import { invalid, refuse } from '@/engine/core/refusal';
import { isPattern, type Plain } from '../query';
import { formatSize } from '../sizes';
import { command, isAdvanced, type Context, type Given, type ShellCommand } from './declare';
import { formatTime, grid, labelled } from './format';
import { expand } from './prefixes';
import { selectRows, valuesOf, type Field, type Table } from './table';

/** Longer text takes a line of its own in a usual view. */
const WIDEST_CELL = 22;

interface ShowTraits {
  positional?: string[];
  isAdvanced?: boolean;
  /** Naming one row by its keys shows all of its fields, unless this is set. */
  isAlwaysTable?: boolean;
}

export function showCommand<Row>(
  words: string,
  summary: string,
  table: Table<Row>,
  traits: ShowTraits = {},
): ShellCommand {
  const fields = Object.entries(table.fields);
  const queries = fields.map(([name, { placeholder = 'query' }]) => `[-${name} <${placeholder}>]`);
  return command(
    `${words} [-fields <fieldname>] [-instance] ${queries.join(' ')}`,
    summary,
    (given, context) => ({ lines: show(table, given, context, traits) }),
    {
      table,
      isShow: true,
      isAdvanced: traits.isAdvanced,
      positional: traits.positional ?? [`-${table.keys.at(-1)}`],
      advancedOptions: fields.filter(([, field]) => field.isAdvanced).map(([name]) => `-${name}`),
    },
  );
}

export function visibleFields<Row>({ fields }: Table<Row>, context: Context): string[] {
  return Object.keys(fields).filter((name) => isAdvanced(context) || !fields[name].isAdvanced);
}

function textOf<Row>(
  field: Field<Row>,
  row: Row,
  { lab, settings }: Context,
  between: string,
): string {
  const format = (value: Plain): string => {
    if (value === null || value === '') return '-';
    if (field.type === 'size') return formatSize(Number(value), settings.units);
    if (field.type === 'time') return formatTime(lab, String(value));
    return field.type === 'percent' ? `${value}%` : String(value);
  };
  return valuesOf(field, row, lab).map(format).join(between) || '-';
}

function chosenFields<Row>(table: Table<Row>, wanted: string[], context: Context): string[] {
  const known = visibleFields(table, context);
  const names = wanted.map((name) => {
    const found = expand(name, known);
    if (found.length === 1) return found[0];
    const hint = Object.hasOwn(table.fields, name)
      ? 'It needs advanced privilege.'
      : `Use: ${(found.length > 0 ? found : known).join(', ')}.`;
    return refuse(invalid('unknown_option', `invalid argument "${name}" for -fields. ${hint}`));
  });
  return [...new Set([...table.keys, ...names])];
}

function show<Row>(
  table: Table<Row>,
  given: Given,
  context: Context,
  traits: ShowTraits,
): string[] {
  const { lab, settings } = context;
  if (given.has('-fields') && given.has('-instance'))
    refuse(invalid('bad_syntax', 'The -instance and -fields parameters cannot be used together.'));
  const chosen = given.has('-fields') ? chosenFields(table, given.list('-fields')!, context) : null;
  const queries = new Map(given.query);
  for (const name in table.fields)
    if (given.has(`-${name}`)) queries.set(name, given.text(`-${name}`)!);
  const rows = selectRows(table, lab, queries);
  if (rows.length === 0)
    return [
      queries.size > 0
        ? 'There are no entries matching your query.'
        : 'This table is currently empty.',
    ];

  const isNamed = table.keys.every((key) => !isPattern(queries.get(key) ?? '*'));
  const footer = rows.length > 1 ? [`${rows.length} entries were displayed.`] : [];
  if (chosen) return [...fieldTable(table, chosen, rows, context), ...footer];
  if (given.has('-instance') || (isNamed && !traits.isAlwaysTable)) {
    const fields = visibleFields(table, context).map((name) => table.fields[name]);
    const records = rows.map((row) =>
      labelled(fields.map((field) => [field.label, textOf(field, row, context, ', ')])),
    );
    return [...records.flatMap((lines) => ['', ...lines]), ...footer];
  }
  return [
    ...(table.layout?.(rows, lab, settings.units) ?? usualTable(table, rows, context)),
    ...footer,
  ];
}

function usualTable<Row>(table: Table<Row>, rows: Row[], context: Context): string[] {
  const fields = Object.keys(table.columns).map((name) => table.fields[name]);
  const isNumber = (field: Field<Row>): boolean =>
    rows.some((row) => typeof field.value(row, context.lab) === 'number');
  return grid(
    Object.values(table.columns).map((heading, at) => ({ heading, isRight: isNumber(fields[at]) })),
    rows.map((row) => fields.map((field) => textOf(field, row, context, ',\n'))),
    WIDEST_CELL,
  );
}

/** For scripts, so a row is always one line. */
function fieldTable<Row>(
  table: Table<Row>,
  names: string[],
  rows: Row[],
  context: Context,
): string[] {
  const separator = context.settings.showseparator;
  const cells = rows.map((row) =>
    names.map((name) => {
      const text = textOf(table.fields[name], row, context, ',');
      return /\s/.test(text) || (separator && text.includes(separator)) ? `"${text}"` : text;
    }),
  );
  if (!separator)
    return grid(
      names.map((heading) => ({ heading })),
      cells,
    );
  const labels = names.map((name) => table.fields[name].label);
  return [names, labels, ...cells].map((row) => row.join(separator) + separator);
}
