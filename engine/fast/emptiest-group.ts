import type { RaidGroup } from './raid-group';

/** A slice goes to the emptiest RAID group of its tier, or to the first of several. */

function fillOf({ usedSlices, totalSlices }: RaidGroup): number {
  return usedSlices / totalSlices;
}

export function emptiestGroup(groups: RaidGroup[]): number {
  let emptiest = 0;
  for (let index = 1; index < groups.length; index++)
    if (fillOf(groups[index]) < fillOf(groups[emptiest])) emptiest = index;
  return emptiest;
}

/** The same choice for a long run of slices, without looking at every group for each. */
export class GroupTournament {
  readonly #fills: Float64Array;
  /** A binary tree from index 1. Each node has the emptier group of its two children. */
  readonly #winners: Int32Array;

  constructor(private readonly groups: RaidGroup[]) {
    const leaves = 1 << (32 - Math.clz32(groups.length - 1));
    this.#fills = Float64Array.from({ length: leaves }, (_, index) =>
      index < groups.length ? fillOf(groups[index]) : Infinity,
    );
    this.#winners = Int32Array.from({ length: 2 * leaves }, (_, node) => node - leaves);
    for (let node = leaves - 1; node > 0; node--) this.#play(node);
  }

  get emptiest(): number {
    return this.#winners[1];
  }

  /** Call when a group has taken a slice. */
  update(index: number): void {
    this.#fills[index] = fillOf(this.groups[index]);
    for (let node = (this.#fills.length + index) >> 1; node > 0; node >>= 1) this.#play(node);
  }

  #play(node: number): void {
    const left = this.#winners[2 * node];
    const right = this.#winners[2 * node + 1];
    this.#winners[node] = this.#fills[right] < this.#fills[left] ? right : left;
  }
}
