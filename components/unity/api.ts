import {
  useUntypedDryRun,
  useUntypedView,
  type DryRunHook,
  type ViewHook,
} from '@/components/browser/hooks';
import type { CommandInput } from '@/engine/core/command';
import type { UnityCommands, UnityViews } from '@/engine/systems/unity';

export type UnityCommand = CommandInput<UnityCommands>;
export type CommandOf<Type extends UnityCommand['type']> = Extract<UnityCommand, { type: Type }>;

export const useView: ViewHook<UnityViews> = useUntypedView;
export const useDryRun: DryRunHook<UnityCommands> = useUntypedDryRun;
