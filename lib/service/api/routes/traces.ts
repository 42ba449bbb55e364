import { z } from 'zod';
import { nameSchema } from '@/engine/core/input';
import { MB } from '@/engine/core/units';
import { listOf } from '@/lib/protocol/schemas';
import { traceSchema, traceSummarySchema } from '@/lib/protocol/trace';
import {
  LARGEST_TRACE_BYTES,
  SIZE_UNIT_BYTES,
  TIME_UNIT_MS,
  TRACE_FORMATS,
  type SizeUnit,
  type TimeUnit,
  type TraceOptions,
} from '@/lib/protocol/trace-options';
import { defineRoute } from '../route';

const sizeUnit = z.enum(Object.keys(SIZE_UNIT_BYTES) as SizeUnit[]);

const traceOptionsSchema = z
  .strictObject({
    format: z.enum(TRACE_FORMATS).describe('Detected from the content unless given.'),
    columns: z
      .string()
      .max(500)
      .describe('For csv: time=1,op=Type,offset=3,size=4,volume=5, by number or heading.'),
    timeUnit: z.enum(Object.keys(TIME_UNIT_MS) as TimeUnit[]),
    offsetUnit: sizeUnit,
    sizeUnit,
    readValue: z.enum(['0', '1']).describe('Where operations are 0 and 1: which is a read.'),
    skipBadLines: z.stringbool('must be true or false').describe('Counts them, and reads on.'),
  })
  .partial() satisfies z.ZodType<TraceOptions>;

export const traceRoutes = [
  defineRoute({
    name: 'listTraces',
    method: 'GET',
    path: '/traces',
    summary: 'List the traces that labs can play',
    returns: listOf(traceSummarySchema).extend({ errors: z.array(z.string()) }),
    handle: ({ traces }) => traces.list(),
  }),
  defineRoute({
    name: 'addTrace',
    method: 'POST',
    path: '/traces',
    summary: 'Upload a trace: plain, gzip or zstd',
    upload: {
      mediaType: 'application/octet-stream',
      largestMB: LARGEST_TRACE_BYTES / MB,
      isStreamed: true,
    },
    query: traceOptionsSchema.extend({ name: nameSchema.default('trace') }),
    status: 201,
    returns: traceSchema,
    handle: ({ traces, context, query: { name, ...options } }) =>
      traces.add(
        (context.req.raw.body ?? new Blob().stream()) as unknown as AsyncIterable<Uint8Array>,
        name,
        options,
      ),
  }),
  defineRoute({
    name: 'getTrace',
    method: 'GET',
    path: '/traces/:traceId',
    summary: 'Describe a trace and its volumes',
    returns: traceSchema,
    handle: ({ traces, context }) => traces.get(context.req.param('traceId')!),
  }),
  defineRoute({
    name: 'deleteTrace',
    method: 'DELETE',
    path: '/traces/:traceId',
    summary: 'Delete a trace',
    status: 204,
    handle: ({ traces, context }) => traces.delete(context.req.param('traceId')!),
  }),
];
