export function sumOf<T>(items: readonly T[], amount: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += amount(item);
  return total;
}

export function inGroupsOf<T>(size: number, items: readonly T[]): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, group) =>
    items.slice(group * size, (group + 1) * size),
  );
}

export function removeItem<T>(items: T[], item: T): void {
  const index = items.indexOf(item);
  if (index >= 0) items.splice(index, 1);
}

/** Copies the fields that a command gave, and leaves the others as they are. */
export function assignGiven<T extends object>(target: T, changes: Partial<T>): T {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return Object.assign(target, Object.fromEntries(given));
}

/** Finds items by a key, without a search for each. An item may have several keys, or none. */
export function indexBy<Item>(
  items: Item[],
  keysOf: (item: Item) => string[],
): (key: string) => Item[] {
  const index = new Map<string, Item[]>();
  for (const item of items)
    for (const key of new Set(keysOf(item))) {
      if (!index.has(key)) index.set(key, []);
      index.get(key)!.push(item);
    }
  return (key) => index.get(key) ?? [];
}
