/** What a lab may hold, given what its users were told. */

export interface Possibility {
  marks: string[];
  /** Its clock has reached this. */
  leastMs: number;
  checkpoints: Record<string, Omit<Possibility, 'checkpoints'>>;
}

export const FRESH: Possibility = { marks: [], leastMs: 0, checkpoints: {} };

/** A change that was asked for. It is `unsure` if the store failed after it may have taken effect. */
export interface Change {
  outcome: 'pending' | 'acknowledged' | 'refused' | 'unsure';
  /** Null where the change cannot have been acknowledged. */
  effect(before: Possibility): Possibility | null;
}

/** A lab's changes take effect in the order in which they were asked for. */
export function possibilitiesAfter(changes: Change[]): Possibility[] {
  return changes.reduce(
    (possible, { outcome, effect }) => [
      ...(outcome === 'acknowledged' ? [] : possible),
      ...(outcome === 'refused' ? [] : possible.flatMap((each) => effect(each) ?? [])),
    ],
    [FRESH],
  );
}
