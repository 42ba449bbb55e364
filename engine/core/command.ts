import type { z } from 'zod';

/** What a command made or started. */
export interface Outcome {
  id?: string;
  /** Every new object, when one command makes several. */
  ids?: string[];
  jobId?: string;
}

/** A command that has passed every check. Nothing changes until `apply`, which cannot refuse. */
export interface Plan<Preview = undefined> {
  warnings?: string[];
  /** What the result would be, for a wizard to show. */
  preview?: Preview;
  apply(): Outcome | void;
}

export interface Command<State, Schema extends z.ZodType = z.ZodType, Preview = unknown> {
  schema: Schema;
  /** Must only read the state. Refuses by throwing a `RefusalError`. */
  plan(state: State, input: z.output<Schema>): Plan<Preview>;
}

export function defineCommand<State, Schema extends z.ZodType, Preview = undefined>(
  schema: Schema,
  plan: (state: State, input: z.output<Schema>) => Plan<Preview>,
): Command<State, Schema, Preview> {
  return { schema, plan };
}

export interface CommandResult<Preview = unknown> extends Outcome {
  warnings: string[];
  /** Given by a dry run only. */
  preview?: Preview;
}

/** The union of what a set of commands accepts, told apart by `type`. */
export type CommandInput<Commands> = {
  [Type in keyof Commands]: Commands[Type] extends { schema: infer Schema extends z.ZodType }
    ? { type: Type } & (z.input<Schema> extends Record<string, never> ? unknown : z.input<Schema>)
    : never;
}[keyof Commands];

export type CommandPreview<Definition> = Definition extends {
  plan(...input: never[]): Plan<infer Preview>;
}
  ? Preview
  : never;
