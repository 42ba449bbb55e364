import { z } from 'zod';
import { removeItem } from '../../../core/collections';
import { defineCommand, withAccess } from '../../../core/command';
import type { History } from '../../../core/history';
import { referenceSchema } from '../../../core/input';
import { findObject, nextId, requireObject } from '../../../core/objects';
import { conflict, enforce, refuse, type Refusal } from '../../../core/refusal';
import { createAwa } from '../awa/recording';
import { modelOf } from '../models';
import { checkOnline, objectNameSchema, requireAggregate } from '../objects';
import type { Aggregate, Cluster } from '../state';

const MOST_SAMPLES = 20;

export function checkStartAwa(aggregate: Aggregate): Refusal | null {
  if (aggregate.awa === null) return checkOnline(aggregate);
  return conflict('awa_running', `AWA is already running on aggregate "${aggregate.name}".`);
}

export function checkAwaRunning({ name, awa }: Aggregate): Refusal | null {
  return awa ? null : conflict('awa_not_running', `AWA is not running on aggregate "${name}".`);
}

/** Of everything that has counters, by id. */
export function historiesOf({ nodes, aggregates, volumes }: Cluster): Record<string, History> {
  return Object.fromEntries([
    ...[...nodes, ...aggregates].map(({ id, history }) => [id, history]),
    ...volumes.flatMap(({ id, activity }) => (activity ? [[id, activity.history]] : [])),
  ]);
}

function totalsNow(cluster: Cluster): Record<string, Float64Array> {
  const histories = Object.entries(historiesOf(cluster));
  return Object.fromEntries(histories.map(([id, { totals }]) => [id, totals.slice()]));
}

const aggregateReference = z.strictObject({ aggregate: referenceSchema });
const sampleReference = z.strictObject({ sample: referenceSchema });

/** Anyone may watch counters. */
const statisticsCommands = withAccess('lab', {
  'statistics.start': defineCommand(
    z.strictObject({
      object: z.string().regex(/^[\w:|*]{1,200}$/, 'must name objects'),
      sample: objectNameSchema.optional(),
    }),
    (cluster: Cluster, { object, sample }) => {
      const earlier = sample === undefined ? undefined : findObject(cluster.samples, sample);
      if (earlier?.endMs === null)
        refuse(
          conflict('sample_running', `Sample "${sample}" is already being collected.`, 'sample'),
        );
      return {
        apply() {
          if (earlier) removeItem(cluster.samples, earlier);
          if (cluster.samples.length >= MOST_SAMPLES) cluster.samples.shift();
          let id = sample;
          while (id === undefined || findObject(cluster.samples, id))
            id = nextId(cluster, 'sample_');
          const startMs = cluster.clock.nowMs;
          cluster.samples.push({
            id,
            object,
            startMs,
            endMs: null,
            opening: totalsNow(cluster),
            closing: null,
          });
          return { id };
        },
      };
    },
  ),

  'statistics.stop': defineCommand(sampleReference, (cluster: Cluster, input) => {
    const sample = requireObject(cluster.samples, input.sample, 'sample');
    if (sample.endMs !== null)
      refuse(conflict('sample_stopped', `Sample "${sample.id}" has already been stopped.`));
    return {
      apply: () =>
        void Object.assign(sample, { endMs: cluster.clock.nowMs, closing: totalsNow(cluster) }),
    };
  }),

  'statistics.delete': defineCommand(sampleReference, (cluster: Cluster, input) => {
    const sample = requireObject(cluster.samples, input.sample, 'sample');
    return { apply: () => removeItem(cluster.samples, sample) };
  }),
});

export const analysisCommands = {
  ...statisticsCommands,

  'awa.start': defineCommand(aggregateReference, (cluster: Cluster, input) => {
    const aggregate = requireAggregate(cluster, input.aggregate);
    enforce(checkStartAwa(aggregate));
    return {
      event: `AWA was started on aggregate ${aggregate.name}.`,
      apply() {
        aggregate.awa = createAwa(
          cluster.clock.nowMs,
          cluster.sampling,
          modelOf(cluster).cacheLimitBytes,
        );
        return { id: aggregate.id };
      },
    };
  }),

  'awa.stop': defineCommand(aggregateReference, (cluster: Cluster, input) => {
    const aggregate = requireAggregate(cluster, input.aggregate);
    enforce(checkAwaRunning(aggregate));
    return {
      event: `AWA was stopped on aggregate ${aggregate.name}, and its data flushed.`,
      apply() {
        aggregate.awa = null;
        return { id: aggregate.id };
      },
    };
  }),
};
