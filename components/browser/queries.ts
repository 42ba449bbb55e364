import {
  QueryCache,
  QueryClient,
  queryOptions,
  type UseSuspenseQueryOptions,
} from '@tanstack/react-query';
import type { CommandResult } from '@/engine/core/command';
import type { MetricsReport } from '@/engine/core/metrics';
import { ApiError, ControlApi, type Query } from '@/lib/client/api';
import type { ClassSummary, ClassView, Me } from '@/lib/protocol/classes';
import type { Comparison } from '@/lib/protocol/comparison';
import type { ExerciseView } from '@/lib/protocol/exercise';
import {
  CONSOLE_HEADER,
  type Checkpoint,
  type EndpointsView,
  type Lab,
  type LoggedRequest,
  type ScenarioList,
  type ScenarioSummary,
  type SessionView,
  type ShownCommand,
  type TimelineEntry,
} from '@/lib/protocol/lab';
import type { AnyCommand } from '@/lib/protocol/systems';
import type { Trace, TraceList } from '@/lib/protocol/trace';
import { useToasts } from './stores';

export const api = new ControlApi('', { [CONSOLE_HEADER]: '1' });

export function createQueryClient(): QueryClient {
  const queryCache = new QueryCache({
    // A first read shows its own error. A refresh leaves the old figures up, so it must say so.
    onError(error, { state, queryKey }) {
      const isServerFault =
        error instanceof ApiError &&
        (error.problem.status >= 500 || error.problem.code === 'injected_fault');
      if (!isServerFault || state.data === undefined || queryKey[0] !== 'state') return;
      useToasts.getState().show('bad', `This page may be out of date. ${error.message}`);
    },
  });
  return new QueryClient({
    queryCache,
    defaultOptions: {
      // Events say when something has changed. The server is local, so being offline is no bar.
      queries: {
        staleTime: Infinity,
        networkMode: 'always',
        retry: (failures, error) => !(error instanceof ApiError) && failures < 2,
      },
      mutations: { networkMode: 'always' },
    },
  });
}

/** The prefix of every query that reads a lab's simulated state. */
export function stateKey(labId: string): unknown[] {
  return ['state', labId];
}

type Options<T> = UseSuspenseQueryOptions<T>;

function options<T>(
  queryKey: readonly unknown[],
  queryFn: () => Promise<T>,
  staleTime = Infinity,
): Options<T> {
  return queryOptions({ queryKey, queryFn, staleTime });
}

export const queries = {
  scenarios: (): Options<ScenarioList> => options(['scenarios'], () => api.scenarios(), 0),
  exercises: (): Options<ScenarioSummary[]> =>
    options(['scenarios', 'exercises'], () => api.exercises(), 0),
  exercise: (labId: string): Options<ExerciseView> =>
    options([...stateKey(labId), 'exercise'], () => api.exercise(labId)),
  me: (): Options<Me> => options(['me'], () => api.classes.me(), 0),
  classes: (): Options<ClassSummary[]> => options(['classes'], () => api.classes.list(), 0),
  class: (id: string): Options<ClassView> => options(['classes', id], () => api.classes.get(id), 0),
  traces: (): Options<TraceList> => options(['traces'], () => api.traces(), 0),
  trace: (id: string): Options<Trace> => options(['traces', id], () => api.trace(id)),
  comparison: (id: string): Options<Comparison> =>
    options(['comparison', id], () => api.comparison(id), 0),
  labs: (): Options<Lab[]> => options(['labs'], () => api.labs(), 0),
  lab: (labId: string): Options<Lab> => options(['lab', labId], () => api.lab(labId)),
  timeline: (labId: string): Options<TimelineEntry[]> =>
    options([...stateKey(labId), 'timeline'], () => api.timeline(labId)),
  checkpoints: (labId: string): Options<Checkpoint[]> =>
    options([...stateKey(labId), 'checkpoints'], () => api.checkpoints(labId)),
  endpoints: (labId: string): Options<EndpointsView> =>
    options([...stateKey(labId), 'endpoints'], () => api.endpoints(labId), 0),
  requests: (labId: string): Options<LoggedRequest[]> =>
    options([...stateKey(labId), 'requests'], () => api.requests(labId), 0),
  shownCommand: (labId: string, command: AnyCommand): Options<ShownCommand> =>
    options([...stateKey(labId), 'shown', command], () => api.showCommand(labId, command), 0),
  session: (labId: string): Options<SessionView> =>
    options([...stateKey(labId), 'session'], () => api.session(labId)),
  view: <View>(labId: string, name: string, params: Query = {}): Options<View> =>
    options([...stateKey(labId), 'view', name, params], () => api.view<View>(labId, name, params)),
  metrics: <Name extends string>(
    labId: string,
    object: string,
    last: string,
  ): Options<MetricsReport<Name>> =>
    options([...stateKey(labId), 'metrics', object, last], () =>
      api.metrics<Name>(labId, { object, last }),
    ),
  dryRun: <Preview>(labId: string, command: AnyCommand): Options<CommandResult<Preview>> =>
    options([...stateKey(labId), 'dryRun', command], () =>
      api.command<Preview>(labId, command, { dryRun: true }),
    ),
};

/** Resolves once everything on screen reflects the lab as it was when this was called. */
export async function refreshState(client: QueryClient, labId: string): Promise<void> {
  const filter = { queryKey: stateKey(labId) };
  // A fetch already under way may have read the older state, so it must be followed by another.
  if (client.isFetching(filter) > 0)
    await client.invalidateQueries(filter, { cancelRefetch: false });
  await client.invalidateQueries(filter, { cancelRefetch: false });
}

/** A read that failed before it had any answer would otherwise give its error again, unasked. */
export function forgetFailedReads(client: QueryClient): void {
  client.removeQueries({
    type: 'inactive',
    predicate: ({ state }) => state.status === 'error' && state.data === undefined,
  });
}
