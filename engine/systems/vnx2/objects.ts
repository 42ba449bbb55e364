import { requireObject } from '../../core/objects';
import { conflict, refuse } from '../../core/refusal';
import type { Pool } from '../../fast/pool';
import { poolOf, type Resource } from '../../fast/resource';
import { ioTargets, planFastLoads } from '../../fast/workload-support';
import type { WorkloadSupport } from '../../workload/commands';
import type { VnxState } from './state';

/** Pools, RAID groups and LUNs have numbers, which users may choose and which come free again. */

const PREFIXES = { pool: 'pool_', raidGroup: 'raidgroup_', lun: 'lun_' };
export type Numbered = keyof typeof PREFIXES;

export function idOf(kind: Numbered, number: number): string {
  return `${PREFIXES[kind]}${number}`;
}

export function numberOf({ id }: { id: string }): number {
  return Number(id.slice(id.indexOf('_') + 1));
}

export function inNumberOrder<Item extends { id: string }>(items: Item[]): Item[] {
  return items.toSorted((a, b) => numberOf(a) - numberOf(b));
}

export function freeNumbers(taken: { id: string }[], count: number, from = 0): number[] {
  const used = new Set(taken.map(numberOf));
  const numbers: number[] = [];
  for (let number = from; numbers.length < count; number++)
    if (!used.has(number)) numbers.push(number);
  return numbers;
}

export function poolsOf(state: VnxState): Pool[] {
  return state.pools.filter(({ kind }) => kind === 'pool');
}

export function raidGroupsOf(state: VnxState): Pool[] {
  return state.pools.filter(({ kind }) => kind === 'raidGroup');
}

export function requirePool(state: VnxState, reference: string): Pool {
  return requireObject(poolsOf(state), reference, 'pool');
}

export function requireRaidGroup(state: VnxState, reference: string): Pool {
  return requireObject(raidGroupsOf(state), reference, 'RAID group');
}

export function requireLun(state: VnxState, reference: string): Resource {
  return requireObject(state.resources, reference, 'LUN');
}

export function isClassic(state: VnxState, lun: Resource): boolean {
  return poolOf(state, lun).kind === 'raidGroup';
}

export function refuseTakenNumber(noun: string, number: number): never {
  const code = `${noun.toLowerCase().replace(' ', '_')}_number_in_use`;
  return refuse(conflict(code, `${noun} ${number} already exists.`, 'number'));
}

export const vnxWorkloadSupport: WorkloadSupport<VnxState, Resource> = {
  targetNoun: 'LUN',
  targets: ioTargets,
  groups: () => [],
  planLoads: planFastLoads,
};
