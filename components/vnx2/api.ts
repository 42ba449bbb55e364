import {
  useUntypedDryRun,
  useUntypedView,
  type DryRunHook,
  type ViewHook,
} from '@/components/browser/hooks';
import type { CommandInput } from '@/engine/core/command';
import type { VnxCommands, VnxViews } from '@/engine/systems/vnx2';

export type VnxCommand = CommandInput<VnxCommands>;
export type CommandOf<Type extends VnxCommand['type']> = Extract<VnxCommand, { type: Type }>;

export const useView: ViewHook<VnxViews> = useUntypedView;
export const useDryRun: DryRunHook<VnxCommands> = useUntypedDryRun;
