import type { Attribute, RestType } from './declare';
import { RestEnum } from './enums';
import { itemType } from './query/graph';

/** What `/api/types` says of each type. Clients request every attribute that it lists. */

function inWords(name: string): string {
  const words = name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, ' ');
  return words[0].toUpperCase() + words.slice(1);
}

function typeName(attribute: Attribute<unknown>): string {
  const type = itemType(attribute);
  const name = type instanceof RestEnum ? type.name : type;
  return Array.isArray(attribute[0]) ? `List<${name}>` : name;
}

export function describeType(type: RestType | RestEnum, origin: string): Record<string, unknown> {
  const entry = (name: string): object => ({
    name,
    description: `${inWords(name)}.`,
    displayValue: name,
  });
  const isEnum = type instanceof RestEnum;
  return {
    name: type.name,
    description: isEnum
      ? `The values of ${inWords(type.name.replace(/Enum$/, ''))}.`
      : type.description,
    documentation: `${origin}/api/types/${type.name}`,
    attributes: isEnum
      ? Object.entries(type.members).map(([name, initialValue]) => ({
          ...entry(name),
          type: 'Integer',
          initialValue,
        }))
      : Object.entries(type.attributes).map(([name, attribute]) => ({
          ...entry(name),
          type: typeName(attribute),
        })),
  };
}
