import { z } from 'zod';
import { durationTextSchema, nameSchema, textSchema } from '../core/input';
import { stepSchema } from './step';

/** What makes a scenario an exercise. It is all data: a check only compares what the lab reports. */

const proseSchema = textSchema(2000).min(1, 'must not be empty');
const valueSchema = z.union([z.string(), z.number(), z.boolean(), z.null()]);

const boundsSchema = z
  .strictObject({ atLeast: z.number(), atMost: z.number(), not: valueSchema })
  .partial();

const conditionSchema = z.union(
  [...valueSchema.options, boundsSchema],
  'must be a value, or have atLeast, atMost or not',
);
export type Condition = z.output<typeof conditionSchema>;

const checkSchema = z
  .strictObject({
    view: z.string().max(50).optional(),
    metric: z.string().max(50).optional(),
    where: z
      .record(z.string().max(200), conditionSchema)
      .optional()
      .describe("What one of the view's items must have, by dotted path."),
    object: z.string().max(200).optional().describe('Whose metric it is. By default the system.'),
    last: durationTextSchema.optional().describe('The span of the metric. By default 1h.'),
    is: conditionSchema
      .optional()
      .describe('For the metric, or for the number of items that match. By default at least 1.'),
    otherwise: proseSchema.describe('What is still wrong.'),
  })
  .refine(
    ({ view, metric }) => (view === undefined) !== (metric === undefined),
    'must have one of view and metric',
  )
  .refine(
    ({ metric, is }) => metric === undefined || is !== undefined,
    'must say what the metric is to be, in "is"',
  )
  .refine(
    ({ metric, where, object, last }) =>
      (metric === undefined ? (object ?? last) : where) === undefined,
    'has a field that belongs to the other kind of check',
  );
export type Check = z.output<typeof checkSchema>;

const exerciseStepSchema = z.strictObject({
  title: nameSchema,
  text: proseSchema,
  hints: z.array(proseSchema).max(10).default([]),
  checks: z.array(checkSchema).min(1).max(20),
  explanation: proseSchema.describe('Shown with the solution.'),
  solution: z
    .array(stepSchema)
    .min(1)
    .max(100)
    .describe('Commands and skips that pass the checks.'),
});
export type ExerciseStep = z.output<typeof exerciseStepSchema>;

export const exerciseSchema = z.strictObject({ steps: z.array(exerciseStepSchema).min(1).max(30) });
