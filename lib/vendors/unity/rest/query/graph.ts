import { assert } from '@/engine/core/assert';
import { invalid, refuse } from '@/engine/core/refusal';
import type { UnityArray } from '../../array';
import type { Attribute, Requirement, RestType } from '../declare';
import { RestEnum } from '../enums';

/** Reading attributes, and following them from one object to the next. */

/** References lead in circles, so a short path can ask for a vast answer. */
const MOST_READS = 1_000_000;

export interface Node {
  type: RestType;
  row: unknown;
}

/** A reference that has not been followed. */
export interface Link {
  type: RestType;
  id: string;
}

/** A value as it goes on the wire, an embedded object, or a reference. */
export type Value = { plain: unknown; member?: string } | Node | Link;

export function itemType([type]: Attribute<unknown>): string | RestEnum {
  return Array.isArray(type) ? type[0] : type;
}

export class Graph {
  #reads = 0;

  constructor(
    readonly array: UnityArray,
    private readonly types: ReadonlyMap<string, RestType>,
  ) {}

  attribute(type: RestType, name: string): Attribute<unknown> | undefined {
    return Object.hasOwn(type.attributes, name) ? type.attributes[name] : undefined;
  }

  targetOf(attribute: Attribute<unknown>): RestType | undefined {
    const type = itemType(attribute);
    return typeof type === 'string' ? this.types.get(type) : undefined;
  }

  /** Refuses a path that leads nowhere, whether or not any object would have a value there. */
  checkPath(start: RestType, path: string[]): void {
    let type: RestType | undefined = start;
    for (const name of path) {
      const attribute: Attribute<unknown> | undefined = type && this.attribute(type, name);
      if (!attribute) {
        if (type?.unemulated === 'any') return;
        if (type?.unemulated?.includes(name))
          return void this.array.gaps.add(`${type.name}.${name}`);
        refuse(
          invalid(
            'unknown_attribute',
            `The type ${start.name} has no attribute "${path.join('.')}".`,
          ),
        );
      }
      if (itemType(attribute) === 'Object') return;
      type = this.targetOf(attribute);
    }
  }

  /** One value, a list, or undefined for none. */
  read({ type, row }: Node, name: string): Value | Value[] | undefined {
    const attribute = this.attribute(type, name);
    if (!attribute) return undefined;
    const raw = typeof attribute[1] === 'function' ? attribute[1](row, this.array) : attribute[1];
    if (raw === undefined || raw === null) return undefined;
    return Array.isArray(attribute[0])
      ? (raw as unknown[]).map((item) => this.#wrap(attribute, item))
      : this.#wrap(attribute, raw);
  }

  /** Every value at the end of a path, through any lists on the way. */
  valuesAt(nodes: Node[], [name, ...rest]: string[]): Value[] {
    const values = nodes.flatMap((node) => this.read(node, name) ?? []);
    if (rest.length === 0) return values;
    return values.flatMap((value) => {
      if ('plain' in value) return [];
      return 'id' in value && rest[0] === 'id'
        ? { plain: value.id }
        : this.valuesAt([this.follow(value) ?? []].flat(), rest);
    });
  }

  follow(value: Node | Link): Node | undefined {
    if (!('id' in value)) return value;
    const { type, id } = value;
    const byId = this.array.once(
      type,
      () => new Map(this.nodesOf(type).map((node) => [this.idOf(node), node])),
    );
    return byId.get(id);
  }

  nodesOf(type: RestType, required: Requirement = () => undefined): Node[] {
    return type.rows!(this.array, required).map((row) => ({ type, row }));
  }

  idOf(node: Node): string | undefined {
    const id = this.read(node, 'id');
    return id && 'plain' in id ? String(id.plain) : undefined;
  }

  #wrap(attribute: Attribute<unknown>, raw: unknown): Value {
    if (++this.#reads > MOST_READS)
      refuse(
        invalid(
          'too_much',
          'The query asks for too much. Name fewer fields, or fewer objects to a page.',
        ),
      );
    const type = itemType(attribute);
    if (type instanceof RestEnum) {
      assert(String(raw) in type.members, `${raw} is a member of ${type.name}`);
      return { plain: type.members[String(raw)], member: String(raw) };
    }
    const target = this.types.get(type);
    if (target)
      return target.rows ? { type: target, id: raw as string } : { type: target, row: raw };
    return { plain: type === 'Integer' ? Math.round(raw as number) : raw };
  }
}
