import type { Resource } from '../../fast/resource';
import type { TieringPolicy } from '../../fast/vp/terms';
import type { InitialTier, LunPolicy } from './terms';

/** A pool LUN has a tiering policy and, apart from it, an initial tier. */

export interface Tiering {
  tieringPolicy: LunPolicy;
  initialTier: InitialTier;
}

type Fields = Pick<Resource, 'tieringPolicy' | 'placedAs' | 'isPinned'>;

const USUAL_TIER: Record<LunPolicy, InitialTier> = {
  startHighThenAuto: 'highestAvailable',
  auto: 'optimizePool',
  highest: 'highestAvailable',
  lowest: 'lowestAvailable',
  noMovement: 'optimizePool',
};

const PLACED_AS: Record<InitialTier, TieringPolicy> = {
  highestAvailable: 'highest',
  optimizePool: 'auto',
  lowestAvailable: 'lowest',
};

export function tieringFields(policy: LunPolicy, initialTier = USUAL_TIER[policy]): Fields {
  // Start High then Auto-Tier is only a name for Auto-Tier with the highest initial tier.
  const automatic = initialTier === 'highestAvailable' ? 'startHighThenAuto' : 'auto';
  const tieringPolicy = policy === 'highest' || policy === 'lowest' ? policy : automatic;
  const placedAs = initialTier === USUAL_TIER[tieringPolicy] ? null : PLACED_AS[initialTier];
  return { tieringPolicy, placedAs, isPinned: policy === 'noMovement' };
}

export function tieringOf({ tieringPolicy, placedAs, isPinned }: Fields): Tiering {
  return {
    tieringPolicy: isPinned ? 'noMovement' : tieringPolicy,
    initialTier: USUAL_TIER[placedAs ?? tieringPolicy],
  };
}
