import { dequal } from 'dequal';
import { resolveCommand } from '@/engine/core/command';
import type { Simulation } from '@/engine/simulation';

/** A shorter command is kept exactly as it was sent. */
const PADDED_LENGTH = 1000;

function trimmed(value: unknown): unknown {
  const json = JSON.stringify(value, (_key, part) =>
    typeof part === 'string' ? part.trim() : part,
  );
  return JSON.parse(json);
}

/** A command without the spaces around its texts, wherever the engine would ignore them. */
export function withoutPadding(
  { commands }: Pick<Simulation, 'commands'>,
  command: unknown,
): unknown {
  if ((JSON.stringify(command)?.length ?? 0) < PADDED_LENGTH) return command;
  const inputOf = (fields: object): unknown => resolveCommand(commands, fields).input;
  let kept = command as Record<string, unknown>;
  try {
    const input = inputOf(kept);
    for (const [name, value] of Object.entries(kept)) {
      const shorter = { ...kept, [name]: trimmed(value) };
      if (dequal(inputOf(shorter), input)) kept = shorter;
    }
    // A timed event keeps its own command as it is given.
    if (kept.type === 'event.schedule')
      return { ...kept, command: withoutPadding({ commands }, kept.command) };
  } catch {
    // The engine will say what is wrong with it.
  }
  return kept;
}
