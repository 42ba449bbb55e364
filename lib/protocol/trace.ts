import { z } from 'zod';
import { TRACE_FORMATS } from './trace-options';

/** A request is counted under the first of these that it is no larger than, or else under the last. */
export const SIZE_CLASSES_KB = [4, 8, 16, 32, 64, 128, 256, 512, 1024];

const count = z.int().min(0);

export const traceSummarySchema = z.object({
  id: z.string().describe('A hash of its requests.'),
  name: z.string(),
  format: z.enum(TRACE_FORMATS),
  requests: count,
  reads: count,
  sequentialRequests: count,
  otherOperations: count.describe('Trims, flushes and empty requests, which are not played.'),
  readBytes: z.number(),
  writeBytes: z.number(),
  spanMs: z.number(),
  workingSetBytes: z.number().describe('The 64 KB chunks touched. Above 16 GB it is estimated.'),
  sizes: z.array(z.object({ upToKB: z.number().nullable(), requests: count })),
  volumeCount: count,
  notes: z.array(z.string()).describe('What was assumed or left out.'),
});
export type TraceSummary = z.output<typeof traceSummarySchema>;

export const traceSchema = traceSummarySchema.extend({
  volumes: z.array(
    z.object({
      name: z.string(),
      requests: count,
      reads: count,
      bytes: z.number(),
      slices: count.describe('The 256 MB slices that it touches.'),
    }),
  ),
});
export type Trace = z.output<typeof traceSchema>;

export interface TraceList {
  items: TraceSummary[];
  /** For each that is damaged. */
  errors: string[];
}
