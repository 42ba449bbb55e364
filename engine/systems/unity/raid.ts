import type { ProtectedRaidType } from '../../drives/raid';
import type { TierName } from '../../drives/tiers';

export const RAID_WIDTHS: Record<ProtectedRaidType, { supported: string[]; default: string }> = {
  'RAID 1/0': { supported: ['1+1', '2+2', '3+3', '4+4'], default: '4+4' },
  'RAID 5': { supported: ['4+1', '8+1', '12+1'], default: '4+1' },
  'RAID 6': { supported: ['4+2', '6+2', '8+2', '10+2', '12+2', '14+2'], default: '6+2' },
};

export const DEFAULT_RAID: Record<TierName, ProtectedRaidType> = {
  extremePerformance: 'RAID 5',
  performance: 'RAID 5',
  capacity: 'RAID 6',
};
