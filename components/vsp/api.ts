import {
  useUntypedDryRun,
  useUntypedView,
  type DryRunHook,
  type ViewHook,
} from '@/components/browser/hooks';
import type { CommandInput } from '@/engine/core/command';
import type { VspCommands, VspViews } from '@/engine/systems/vsp';

export type VspCommand = CommandInput<VspCommands>;
export type CommandOf<Type extends VspCommand['type']> = Extract<VspCommand, { type: Type }>;

export const useView: ViewHook<VspViews> = useUntypedView;
export const useDryRun: DryRunHook<VspCommands> = useUntypedDryRun;
