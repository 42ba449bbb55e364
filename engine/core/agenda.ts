import { z } from 'zod';
import { isoTime } from './clock';
import { removeItem } from './collections';
import { defineCommand, resolveCommand, withAccess, type Command } from './command';
import { logEvent } from './event-log';
import { durationSchema, instantSchema, referenceSchema } from './input';
import type { LabState } from './lab-state';
import { nextId, requireObject } from './objects';
import { RefusalError, conflict, invalid, refuse } from './refusal';

const MOST_EVENTS = 1000;

const scheduleSchema = z
  .strictObject({
    at: instantSchema.optional(),
    after: durationSchema.optional(),
    command: z.looseObject({ type: z.string() }),
  })
  .refine(
    ({ at, after }) => (at === undefined) !== (after === undefined),
    'must have exactly one of at and after',
  );
const cancelSchema = z.strictObject({ event: referenceSchema });

export interface AgendaCommands {
  'event.schedule': Command<LabState, typeof scheduleSchema, undefined>;
  'event.cancel': Command<LabState, typeof cancelSchema, undefined>;
}

/** Commands that run by themselves at a set time. They run as the lab's owner, so only an administrator sets them. */
export function agendaCommands(schedulable: Record<string, Command<never>>): AgendaCommands {
  return withAccess('system', {
    'event.schedule': defineCommand(scheduleSchema, (state: LabState, { at, after, command }) => {
      checkForm(schedulable, command);
      const atMs = at ?? state.clock.nowMs + after!;
      if (atMs < state.clock.nowMs) {
        refuse(
          invalid(
            'time_passed',
            `That time has passed. The lab's clock is at ${isoTime(state.clock.nowMs)}.`,
            'at',
          ),
        );
      }
      if (state.agenda.length >= MOST_EVENTS)
        refuse(conflict('too_many_events', `A lab has at most ${MOST_EVENTS} events waiting.`));
      const commandJson = canonicalJson(command);
      return {
        growthBytes: commandJson.length,
        apply() {
          const event = { id: nextId(state, 'timed_'), atMs, commandJson };
          state.agenda.push(event);
          state.agenda.sort((a, b) => a.atMs - b.atMs);
          return { id: event.id };
        },
      };
    }),
    'event.cancel': defineCommand(cancelSchema, (state: LabState, input) => {
      const event = requireObject(state.agenda, input.event, 'event');
      return { apply: () => removeItem(state.agenda, event) };
    }),
  });
}

/** The form is checked now. Whether the lab allows the command is known only when its time comes. */
function checkForm(commands: Record<string, Command<never>>, command: unknown): void {
  try {
    resolveCommand(commands, command);
  } catch (error) {
    if (!(error instanceof RefusalError)) throw error;
    refuse({ ...error.refusal, field: ['command', error.refusal.field].filter(Boolean).join('.') });
  }
}

/** The order in which fields were written must not reach the digest. */
function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_key, part) =>
    part?.constructor === Object
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );
}

/** Call at the end of each step. A refused event is logged, and the lab goes on. */
export function runDueEvents(state: LabState, execute: (command: unknown) => unknown): void {
  while (state.agenda.length > 0 && state.agenda[0].atMs <= state.clock.nowMs) {
    const command = JSON.parse(state.agenda.shift()!.commandJson);
    try {
      execute(command);
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
      logEvent(
        state,
        'System',
        `The timed event ${command.type} was refused: ${error.message}`,
        'warning',
      );
    }
  }
}

export interface TimedEventView {
  id: string;
  at: string;
  command: { type: string };
}

export function agendaView(state: LabState): TimedEventView[] {
  return state.agenda.map(({ id, atMs, commandJson }) => ({
    id,
    at: isoTime(atMs),
    command: withoutSecrets(JSON.parse(commandJson)),
  }));
}

/** For showing a command to people. */
export function withoutSecrets<Shown>(command: Shown): Shown {
  return JSON.parse(
    JSON.stringify(command, (key, value) => (key === 'password' ? '(hidden)' : value)),
  );
}
