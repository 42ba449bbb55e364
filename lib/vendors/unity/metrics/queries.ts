import { conflict, refuse } from '@/engine/core/refusal';
import { HOUR_MS } from '@/engine/core/units';
import type { UnityArray } from '../array';
import { selectMetric } from './samples';

/** Real-time queries. Like logins, they are no part of the lab's state, and idle out on the wall clock. */

const MOST_QUERIES = 100;
const IDLE_LIMIT_MS = HOUR_MS;
const KEY = 'metric queries';

export interface Query {
  id: number;
  paths: string[];
  seconds: number;
  readAt: number;
}

interface Queries {
  lastId: number;
  live: Query[];
}

function queriesIn({ transient }: UnityArray): Queries {
  if (!transient.has(KEY)) transient.set(KEY, { lastId: 0, live: [] });
  const queries = transient.get(KEY) as Queries;
  queries.live = queries.live.filter((query) => msLeft(query) > 0);
  return queries;
}

export function msLeft({ readAt }: Query): number {
  return readAt + IDLE_LIMIT_MS - Date.now();
}

export function liveQueries(array: UnityArray): Query[] {
  return queriesIn(array).live;
}

export function createQuery(array: UnityArray, paths: string[], seconds: number): Query {
  for (const path of paths) selectMetric(path, 'isRealTime');
  array.claimTurn();
  const queries = queriesIn(array);
  if (queries.live.length >= MOST_QUERIES)
    refuse(
      conflict('too_many', `There are at most ${MOST_QUERIES} real-time queries. Delete some.`),
    );
  queries.live.push({
    id: ++queries.lastId,
    paths: [...new Set(paths)],
    seconds,
    readAt: Date.now(),
  });
  return queries.live.at(-1)!;
}

export function deleteQuery(array: UnityArray, id: number): void {
  array.claimTurn();
  const queries = queriesIn(array);
  queries.live = queries.live.filter((query) => query.id !== id);
}

/** Reading a query's results keeps it alive. */
export function readQuery(array: UnityArray, id: number): Query {
  const query = liveQueries(array).find((each) => each.id === id);
  if (!query) refuse(conflict('query_not_found', `There is no real-time query ${id}.`));
  query.readAt = Date.now();
  return query;
}
