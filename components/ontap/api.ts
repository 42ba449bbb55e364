import {
  useUntypedDryRun,
  useUntypedView,
  type DryRunHook,
  type ViewHook,
} from '@/components/browser/hooks';
import type { CommandInput } from '@/engine/core/command';
import type { OntapCommands, OntapViews } from '@/engine/systems/ontap';

export type OntapCommand = CommandInput<OntapCommands>;
export type CommandOf<Type extends OntapCommand['type']> = Extract<OntapCommand, { type: Type }>;

export const useView: ViewHook<OntapViews> = useUntypedView;
export const useDryRun: DryRunHook<OntapCommands> = useUntypedDryRun;
