import {
  keepPreviousData,
  useMutation,
  useQuery,
  useQueryClient,
  useSuspenseQuery,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { CommandInput, CommandPreview, CommandResult } from '@/engine/core/command';
import type { MetricsReport } from '@/engine/core/metrics';
import type { SimulationCommands, SimulationViews } from '@/engine/simulation';
import type { ViewResults, coreCommands, coreViews } from '@/engine/simulation/system';
import type { WorkloadCommands } from '@/engine/workload/commands';
import type { WorkloadViews } from '@/engine/workload/views';
import type { Query } from '@/lib/client/api';
import type { Lab } from '@/lib/protocol/lab';
import type { AnyCommand } from '@/lib/protocol/systems';
import { useLabIdentity } from './lab-context';
import { api, queries, refreshState } from './queries';

/** The views and commands that every system has. */
export type CommonViews = ViewResults<typeof coreViews & WorkloadViews<never>> & SimulationViews;
export type CommonCommand = CommandInput<
  typeof coreCommands & WorkloadCommands<never> & SimulationCommands
>;

export function useLab(): Lab {
  return useSuspenseQuery(queries.lab(useLabIdentity().id)).data;
}

/** Unlike `useLab`, this does not redraw as the clock ticks. */
export function useLabSpeed(): number {
  return useSuspenseQuery({ ...queries.lab(useLabIdentity().id), select: (lab) => lab.clock.speed })
    .data;
}

export type ViewHook<Views> = <Name extends keyof Views & string>(name: Name) => Views[Name];

/** Suspends until the view has loaded, then follows the lab. Give it types through `ViewHook`. */
export function useUntypedView<View>(name: string): View {
  return useSuspenseQuery(queries.view<View>(useLabIdentity().id, name)).data;
}

export const useCommonView: ViewHook<CommonViews> = useUntypedView;

/** For a view with parameters. It does not suspend, and the last answer stays while the next is fetched. */
export function useViewQuery<View>(name: string, params: Query | null): UseQueryResult<View> {
  const { id } = useLabIdentity();
  return useQuery({
    ...queries.view<View>(id, name, params ?? {}),
    enabled: params !== null,
    placeholderData: params === null ? undefined : keepPreviousData,
  });
}

export function useMetrics<Name extends string>(
  object: string,
  last: string,
): UseQueryResult<MetricsReport<Name>> {
  const { id } = useLabIdentity();
  return useQuery({
    ...queries.metrics<Name>(id, object, last),
    placeholderData: keepPreviousData,
  });
}

export type DryRunHook<Commands> = <Input extends CommandInput<Commands> & AnyCommand>(
  command: Input | null,
) => UseQueryResult<CommandResult<CommandPreview<Commands[Input['type'] & keyof Commands]>>>;

/** What a command would do, kept up to date. The last answer stays while the next is fetched. */
export function useUntypedDryRun<Preview>(
  command: AnyCommand | null,
): UseQueryResult<CommandResult<Preview>> {
  const { id } = useLabIdentity();
  return useQuery({
    ...queries.dryRun<Preview>(id, command ?? { type: '' }),
    enabled: command !== null,
    gcTime: 0,
    placeholderData: command === null ? undefined : keepPreviousData,
  });
}

export type CommandMutation<Input> = UseMutationResult<CommandResult, Error, Input>;

/**
 * Stays pending until the screen shows the change. `onAccepted` runs before that, so a dialog can
 * close before the object that it deleted disappears from under it.
 */
export function useLabChange<Result, Input = void>(
  change: (labId: string, input: Input) => Promise<Result>,
  onAccepted?: (result: Result) => void,
): UseMutationResult<Result, Error, Input> {
  const { id } = useLabIdentity();
  const client = useQueryClient();
  return useMutation({
    mutationFn: (input: Input) => change(id, input),
    onSuccess(result) {
      onAccepted?.(result);
      return refreshState(client, id);
    },
  });
}

export function useCommand<Input extends AnyCommand>(
  onAccepted?: (result: CommandResult) => void,
): CommandMutation<Input> {
  return useLabChange((labId, command: Input) => api.command(labId, command), onAccepted);
}
