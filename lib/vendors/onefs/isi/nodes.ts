import { invalid, refuse } from '@/engine/core/refusal';
import { requireNode } from '@/engine/systems/onefs/objects';
import type { OnefsLab } from '../cluster';

/** LNNs, from such as `all`, `3` or `1,6-12`. */
export function nodeList({ state }: OnefsLab, text: string): number[] {
  const all = state.nodes.map((_, place) => place + 1);
  if (text === 'all') return all;
  const ranges = text.split(',').map((part) => {
    const [, first, last = first] =
      /^(\d+)(?:-(\d+))?$/.exec(part) ??
      refuse(invalid('bad_usage', `Nodes are given as all, 3 or 1,6-12, not "${text}".`));
    return [first, last].map((lnn) => requireNode(state, lnn) + 1);
  });
  return all.filter((lnn) => ranges.some(([first, last]) => lnn >= first && lnn <= last));
}
