import { z } from 'zod';
import { durationTextSchema, referenceSchema } from '@/engine/core/input';
import { samplingSchema } from '@/engine/workload/sampling';

export const MOST_SUBJECTS = 6;

export const MODELLED_NOTE =
  'These figures are modelled. They are not vendor benchmarks, and say nothing of how one real product performs against another.';

export const settingsSchema = z
  .strictObject({
    sizing: z.boolean().describe('Try the one subject with each size of FAST Cache.'),
    trace: referenceSchema.describe(
      "A trace's id. Without one, the first subject's workloads run.",
    ),
    warmUp: durationTextSchema.describe('Run, but not measured. 20h, or none for a trace.'),
    for: durationTextSchema.describe('Measured. 4h, or one pass of a trace.'),
    sampling: samplingSchema.describe('For a trace, which is otherwise run exact.'),
  })
  .partial();
export type Settings = z.output<typeof settingsSchema>;

export const comparisonRequestSchema = settingsSchema.extend({
  subjects: z
    .array(
      z
        .strictObject({
          lab: referenceSchema,
          scenario: referenceSchema,
          target: referenceSchema.describe('Takes all of the I/O. By default it is spread.'),
          changes: z
            .array(z.looseObject({ type: z.string() }))
            .max(100)
            .describe('Commands to run on the copy first, each to the end of its job.'),
        })
        .partial()
        .refine(
          ({ lab, scenario }) => (lab === undefined) !== (scenario === undefined),
          'must have exactly one of lab and scenario',
        ),
    )
    .min(1)
    .max(MOST_SUBJECTS),
});
export type ComparisonRequest = z.input<typeof comparisonRequestSchema>;

/** Null where there was nothing to measure. */
const figure = z.number().nullable();

const outcomeSchema = z.object({
  name: z.string(),
  system: z.string(),
  model: z.string(),
  sampling: z.int(),
  targets: z.array(z.string()).describe('Those that took the I/O.'),
  seconds: z.number(),
  iops: figure,
  bandwidthMBps: figure,
  responseTimeMs: figure,
  readResponseTimeMs: figure,
  memoryHitRatio: figure,
  flashCache: z.string().nullable().describe('What the system calls it, if it has one.'),
  flashHitRatio: figure,
  driveLoad: z.number().describe('The mean utilization of the busiest drives.'),
  drives: z.array(z.object({ name: z.string(), utilization: z.number() })),
});
export type Outcome = z.output<typeof outcomeSchema>;

const pointSchema = outcomeSchema.extend({
  sizeBytes: z.number(),
  usedBytes: z.number().describe('At the end of the run.'),
  isKnee: z.boolean(),
  isPresent: z.boolean().describe('The size that the lab has now.'),
});
export type SizingPoint = z.output<typeof pointSchema>;

const described = { load: z.string().describe('The I/O, in words.'), notes: z.array(z.string()) };

export const resultSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('compare'), ...described, outcomes: z.array(outcomeSchema) }),
  z.object({ kind: z.literal('sizing'), ...described, points: z.array(pointSchema) }),
]);
export type ComparisonResult = z.output<typeof resultSchema>;

export const comparisonSchema = z.object({
  id: z.string(),
  state: z.enum(['running', 'completed', 'failed']),
  progress: z.number().describe('From 0 to 1.'),
  result: resultSchema.nullable(),
  error: z.string().nullable(),
});
export type Comparison = z.output<typeof comparisonSchema>;
