import type { Named } from '@/engine/core/objects';
import { TIERS } from '@/engine/drives/tiers';
import { processorId, type StorageProcessor } from '@/engine/fast/resource-kinds';

/** The metric objects that a resource's requests pass through: its SP, its pool and the pool's tiers. */
export function fastHolders({ pool, sp }: { pool: Named; sp: StorageProcessor }): string[] {
  return [processorId(sp), pool.id, ...TIERS.map((tier) => `${pool.id}.${tier}`)];
}
