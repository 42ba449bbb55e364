import {
  useUntypedDryRun,
  useUntypedView,
  type DryRunHook,
  type ViewHook,
} from '@/components/browser/hooks';
import type { CommandInput } from '@/engine/core/command';
import type { OnefsCommands, OnefsViews } from '@/engine/systems/onefs';

export type OnefsCommand = CommandInput<OnefsCommands>;
export type CommandOf<Type extends OnefsCommand['type']> = Extract<OnefsCommand, { type: Type }>;

export const useView: ViewHook<OnefsViews> = useUntypedView;
export const useDryRun: DryRunHook<OnefsCommands> = useUntypedDryRun;
