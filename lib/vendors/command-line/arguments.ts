import { invalid, refuse } from '@/engine/core/refusal';
import { KB } from '@/engine/core/units';
import type { Option } from './language';

/** The options that a command was given, by their usual names. Each reader gives undefined for one that was not. */
export class Arguments {
  constructor(
    private readonly values: ReadonlyMap<Option, string>,
    /** Null looks at the last of each name. */
    private readonly place: number | null = null,
    private readonly declared: readonly Option[] = [...values.keys()],
  ) {}

  /** Only the options declared after so many words, where a name is used in two places. */
  at(place: number): Arguments {
    return new Arguments(this.values, place, this.declared);
  }

  text(name: string): string | undefined {
    const option = this.declared.findLast(
      (each) => each.names[0] === name && (this.place ?? each.place) === each.place,
    );
    return option && this.values.get(option);
  }

  has(name: string): boolean {
    return this.text(name) !== undefined;
  }

  /** Refuses a value that `read` gives nothing for, saying what it should have been. */
  as<Value>(
    name: string,
    expected: string,
    read: (text: string) => Value | undefined,
  ): Value | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    return (
      read(text) ?? refuse(invalid('bad_usage', `${name} must be ${expected}, not "${text}".`))
    );
  }

  /** For an option declared with choices, which has been checked already. */
  choice<Choice extends string>(name: string): Choice | undefined {
    return this.text(name) as Choice | undefined;
  }

  yesNo(name: string): boolean | undefined {
    return this.has(name) ? this.text(name) === 'yes' : undefined;
  }

  integer(name: string): number | undefined {
    return this.as(name, 'a whole number', wholeNumber);
  }

  /** Separated by commas. A comma in an item has a backslash before it. */
  list(name: string): string[] | undefined {
    const items = this.text(name)?.split(/(?<!\\),/);
    return items?.map((item) => item.replaceAll('\\,', ',').trim()).filter(Boolean);
  }

  listOf<Value>(
    name: string,
    expected: string,
    read: (text: string) => Value | undefined,
  ): Value[] | undefined {
    return this.as(name, expected, () => {
      const values = this.list(name)!.map(read);
      return values.includes(undefined) ? undefined : (values as Value[]);
    });
  }
}

export function wholeNumber(text: string): number | undefined {
  return /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}

export function joinList(items: (string | number)[]): string {
  return items.map((item) => String(item).replaceAll(',', '\\,')).join(',');
}

/** Bytes, from such as `4096`, `1g` or `1.5TB`. */
export function parseSize(text: string): number | undefined {
  const [, digits, unit] = /^(\d+(?:\.\d+)?)([kmgtp]?)b?$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  return Math.round(
    Number(digits) * KB ** (unit === '' ? 0 : 'kmgtp'.indexOf(unit.toLowerCase()) + 1),
  );
}
