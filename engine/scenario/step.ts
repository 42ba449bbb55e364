import { z } from 'zod';

export const stepSchema = z.union(
  [
    z.looseObject({ type: z.string() }),
    z.strictObject({ advance: z.string() }),
    z.strictObject({ until: z.string() }),
  ],
  'must be a command with a type, or have one of advance and until',
);
export type Step = z.output<typeof stepSchema>;
