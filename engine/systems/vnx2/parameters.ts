import { GB, KB, MB } from '../../core/units';
import { usualParameters, type FastParameters } from '../../fast/parameters';
import { CHUNK_BYTES } from '../../workload/sampling';
import type { VnxModel } from './models';

/** Where a VNX2 differs from the usual parameters. All are listed in docs/vnx2.md. */

export function vnxParameters(model: VnxModel): FastParameters {
  const usual = usualParameters(2 * model.coresPerSp, model.memoryPerSpGB);
  return {
    ...usual,
    systemCache: { ...usual.systemCache, name: 'Multicore Cache' },
    fastCache: {
      ...usual.fastCache,
      longestIoChunks: (128 * KB) / CHUNK_BYTES,
      mapBytesPerPage: (MB * CHUNK_BYTES) / GB,
      keepsSwitches: true,
    },
  };
}

/** For drives whose real size is not on record. */
export const USABLE_MB_PER_LABEL_GB = 939;

/** What the operating environment takes from each vault drive. */
export const VAULT_BYTES = 268 * GB;

export const RELOCATION_WINDOW = { startTime: '22:00', endTime: '06:00' };
