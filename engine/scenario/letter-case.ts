import { IANAZone } from 'luxon';
import { z } from 'zod';
import { commandsOf } from '../simulation';
import type { SystemDefinition } from '../simulation/system';
import { SYSTEMS } from '../systems/registry';
import { IMPLIED_COMMANDS, scenarioSchema } from './schema';

/**
 * People write `System: Unity` and `profile: OLTP`. This respells the names that the schemas know,
 * and leaves everything else for validation to judge.
 */

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => value?.constructor === Object;

function respell<Value>(value: Value, known: readonly unknown[]): Value {
  if (typeof value !== 'string' || known.includes(value)) return value;
  return (
    (known.find(
      (name) => typeof name === 'string' && name.toLowerCase() === value.trim().toLowerCase(),
    ) as Value) ?? value
  );
}

const LOOSE_TIME = /^(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d)(:[\d.]+)? ?(?:Z|([+-]\d\d):?(\d\d))$/i;

/** Other ways to write the same instant. A time with no zone is ambiguous, and is left alone. */
function respellTime(value: unknown): unknown {
  const match = typeof value === 'string' && LOOSE_TIME.exec(value);
  if (!match) return value;
  const [, day, time, seconds = ':00', hours, minutes] = match;
  return `${day}T${time}${seconds}${hours ? `${hours}:${minutes}` : 'Z'}`;
}

/** A key written twice in different case keeps its odd spelling, and so is reported. */
function respellKeys(fields: Fields, known: string[]): Fields {
  const respelt: [string, unknown][] = [];
  for (const [key, value] of Object.entries(fields)) {
    const name = respell(key, known);
    const isTaken =
      name !== key && (Object.hasOwn(fields, name) || respelt.some(([other]) => other === name));
    respelt.push([isTaken ? key : name, value]);
  }
  return Object.fromEntries(respelt);
}

function fit(schema: z.core.$ZodType, value: unknown): unknown {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault)
    return fit(schema.unwrap(), value);
  if (schema instanceof z.ZodPipe) return fit(schema.in, value);
  if (schema instanceof z.ZodISODateTime) return respellTime(value);
  if (schema instanceof z.ZodEnum) return respell(value, schema.options);
  if (schema instanceof z.ZodArray && Array.isArray(value))
    return value.map((item) => fit(schema.element, item));
  if (!(schema instanceof z.ZodObject && isFields(value))) return value;
  const { shape } = schema;
  const fields = Object.entries(respellKeys(value, Object.keys(shape)));
  return Object.fromEntries(
    fields.map(([key, part]) => [key, Object.hasOwn(shape, key) ? fit(shape[key], part) : part]),
  );
}

function fitFields(system: SystemDefinition, type: unknown, fields: unknown): unknown {
  const commands = commandsOf(system);
  if (typeof type !== 'string' || !Object.hasOwn(commands, type)) return fields;
  const fitted = fit(commands[type].schema, fields);
  return type === 'event.schedule' && isFields(fitted)
    ? { ...fitted, command: fitStep(system, fitted.command) }
    : fitted;
}

function fitStep(system: SystemDefinition, step: unknown): unknown {
  if (!isFields(step)) return step;
  const { type: written, ...fields } = respellKeys(step, ['type', 'advance', 'until']);
  if (written !== undefined) {
    const type = respell(written, Object.keys(commandsOf(system)));
    return { type, ...(fitFields(system, type, fields) as Fields) };
  }
  return 'until' in fields
    ? {
        ...fields,
        until: respell(respellTime(fields.until), ['idle', ...Object.keys(system.milestones)]),
      }
    : fields;
}

function respellZone(timeZone: unknown): unknown {
  if (typeof timeZone !== 'string' || !IANAZone.isValidZone(timeZone)) return timeZone;
  return respell(timeZone, [
    new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone,
  ]);
}

export function respellScenario(written: unknown): unknown {
  const scenario = fit(scenarioSchema, written);
  if (!isFields(scenario)) return scenario;
  const systemId = respell(
    scenario.system,
    SYSTEMS.map(({ id }) => id),
  );
  const system = SYSTEMS.find(({ id }) => id === systemId);
  if (!system) return scenario;

  const each = (list: unknown, fitItem: (item: unknown) => unknown): unknown =>
    Array.isArray(list) ? list.map(fitItem) : list;
  const steps = (list: unknown): unknown => each(list, (step) => fitStep(system, step));
  const { setupByModel } = scenario;
  const fitted: Fields = {
    system: systemId,
    model: respell(scenario.model, system.models),
    timeZone: respellZone(scenario.timeZone),
    options: fit(system.optionsSchema, scenario.options),
    setup: steps(scenario.setup),
    setupByModel: isFields(setupByModel)
      ? Object.fromEntries(
          Object.entries(respellKeys(setupByModel, [...system.models])).map(([model, list]) => [
            model,
            steps(list),
          ]),
        )
      : setupByModel,
  };
  if (isFields(scenario.exercise)) {
    const fitSolution = (step: unknown): unknown =>
      isFields(step) ? { ...step, solution: steps(step.solution) } : step;
    fitted.exercise = { ...scenario.exercise, steps: each(scenario.exercise.steps, fitSolution) };
  }
  for (const [list, type] of Object.entries(IMPLIED_COMMANDS)) {
    fitted[list] = each(scenario[list], (fields) => fitFields(system, type, fields));
  }
  return { ...scenario, ...fitted };
}
