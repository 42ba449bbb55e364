import { withoutSecrets } from '@/engine/core/agenda';
import { isoTime } from '@/engine/core/clock';
import { sumOf } from '@/engine/core/collections';
import { LONGEST_DURATION_MS } from '@/engine/core/input';
import { conflict, refuse } from '@/engine/core/refusal';
import { MB, formatBytes } from '@/engine/core/units';
import type { Scenario } from '@/engine/scenario';
import { scenarioSteps } from '@/engine/scenario/schema';
import type { Step } from '@/engine/scenario/step';
import type { Story } from '@/lib/formats/lab-file';
import type { TimelineEntry } from '@/lib/protocol/lab';

const ENTRIES_KEPT = 10_000;
const BYTES_KEPT = 2 * MB;

export function newStory(scenario: Scenario, openedAtMs: number): Story {
  return { scenario, openedAtMs, timeline: { entries: [], dropped: 0 } };
}

/** The length of each timeline as JSON, so that a command need not count it afresh. */
const lengths = new WeakMap<Story['timeline'], number>();

export function recordCommand({ timeline }: Story, atMs: number, command: unknown): void {
  const { entries } = timeline;
  const lengthOf = (value: unknown): number => JSON.stringify(value).length;
  let length =
    (lengths.get(timeline) ?? sumOf(entries, (entry) => lengthOf(entry.command))) +
    lengthOf(command);
  entries.push({ atMs, command: command as { type: string } });
  while (entries.length > ENTRIES_KEPT || length > BYTES_KEPT) {
    length -= lengthOf(entries.shift()!.command);
    timeline.dropped += 1;
  }
  lengths.set(timeline, length);
}

/** Oldest first. */
export function describeTimeline({ timeline: { entries, dropped } }: Story): TimelineEntry[] {
  return entries.map(({ atMs, command }, index) => ({
    number: dropped + index + 1,
    at: isoTime(atMs),
    command: withoutSecrets(command),
  }));
}

/** A scenario that builds the lab exactly as it is now. */
export function storyAsScenario(
  { scenario, openedAtMs, timeline }: Story,
  nowMs: number,
): Partial<Scenario> {
  if (timeline.dropped > 0) {
    refuse(
      conflict(
        'history_too_long',
        `A lab remembers its last ${ENTRIES_KEPT} commands, up to ${formatBytes(BYTES_KEPT)} of them, and this one has had more. Export it instead.`,
      ),
    );
  }
  const setup: Step[] = scenarioSteps(scenario).map(({ step }) => step);
  let atMs = openedAtMs;
  const skipTo = (toMs: number): void => {
    while (atMs < toMs) {
      atMs = Math.min(toMs, atMs + LONGEST_DURATION_MS);
      setup.push({ until: isoTime(atMs) });
    }
  };
  for (const entry of timeline.entries) {
    skipTo(entry.atMs);
    setup.push(entry.command);
  }
  skipTo(nowMs);
  const { format, system, model, seed, sampling, start, timeZone, login, options } = scenario;
  return { format, system, model, seed, sampling, start, timeZone, login, options, setup };
}
