import type { UnityViews } from '@/engine/systems/unity';
import type { UnityState } from '@/engine/systems/unity/state';
import type { CommandOf } from '@/lib/protocol/systems';
import type { LabAccess } from '../lab-access';

export type UnityArray = LabAccess<'unity', UnityState>;

export type UnityCommand<Type = string> = Extract<CommandOf<'unity'>, { type: Type }>;

/** One item of a view that is a list. */
export type Item<Name extends keyof UnityViews> = UnityViews[Name] extends (infer Each)[]
  ? Each
  : never;

export function asUnity(lab: LabAccess): UnityArray {
  return lab as UnityArray;
}

type Indexed = 'storage' | 'pools' | 'drives' | 'hosts' | 'jobs' | 'snapshots' | 'parts';

/** Looks an item up by id, without searching the view each time. */
export function itemOf<Name extends Indexed>(
  array: UnityArray,
  name: Name,
  id: string,
): Item<Name> | undefined {
  const index = array.once(
    `${name} by id`,
    () => new Map(array.view(name).map((item) => [item.id, item] as const)),
  );
  return index.get(id) as Item<Name> | undefined;
}

export function idsOf(items: { id: string }[]): string[] {
  return items.map(({ id }) => id);
}
