import { z } from 'zod';
import { parseInput } from '@/engine/core/input';
import type { Answered, Call, RestTable } from '../../rest-table';
import type { VspLab } from '../system';

export type Table = RestTable<VspLab>;
type Handler = (call: Call<VspLab>) => Answered;

export function readBody<Shape extends z.ZodRawShape>(
  shape: Shape,
  { body }: Call<VspLab>,
): z.output<z.ZodObject<Shape>> {
  return parseInput(z.strictObject(shape), body, 'The body') as never;
}

export function readParameters<Shape extends z.ZodRawShape>(
  shape: Shape,
  call: Call<VspLab>,
): z.output<z.ZodObject<Shape>> {
  return (readBody({ parameters: z.strictObject(shape) }, call) as { parameters: never })
    .parameters;
}

/** Some clients send PUT for an action, and in place of PATCH. */
export function action(handler: Handler): Table[string] {
  return { POST: handler, PUT: handler };
}

export function patch(handler: Handler): Table[string] {
  return { PATCH: handler, PUT: handler };
}
