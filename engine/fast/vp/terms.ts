/** FAST VP's choices, and the words that consoles use for them. */

export const TIERING_POLICIES = ['startHighThenAuto', 'auto', 'highest', 'lowest'] as const;
export type TieringPolicy = (typeof TIERING_POLICIES)[number];

export const DEFAULT_TIERING_POLICY: TieringPolicy = 'startHighThenAuto';

export const TIERING_POLICY_LABELS: Record<TieringPolicy, string> = {
  startHighThenAuto: 'Start High then Auto-Tier',
  auto: 'Auto-Tier',
  highest: 'Highest Available Tier',
  lowest: 'Lowest Available Tier',
};

export const PINNED_LABEL = 'No Data Movement';

export const RELOCATION_RATES = ['high', 'medium', 'low'] as const;
export type RelocationRate = (typeof RELOCATION_RATES)[number];

export const RELOCATION_RATE_LABELS: Record<RelocationRate, string> = {
  high: 'High',
  medium: 'Medium',
  low: 'Low',
};

export type RelocationStatus =
  | 'Paused'
  | 'Active'
  | 'Not Started'
  | 'Completed'
  | 'Stopped by user'
  | 'Failed'
  | 'Not Applicable';

export const WEEKDAYS = [
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
  'sunday',
] as const;
export type Weekday = (typeof WEEKDAYS)[number];
