import { stringify } from 'csv-stringify/browser/esm/sync';
import { SECOND_MS } from '@/engine/core/units';
import type { ClassSummary, ClassView, RosterRow } from '@/lib/protocol/classes';
import type { ClassRecord, LearnerRecord } from '../class-records';
import type { Labs } from '../labs/labs';
import type { ScenarioCatalogue } from '../scenarios';
import type { Classes } from './classes';

interface Services {
  classes: Classes;
  labs: Labs;
  scenarios: ScenarioCatalogue;
}

export function summarizeClass(
  { classes }: Services,
  { code, createdAt, endedAt, ...record }: ClassRecord,
): ClassSummary {
  return {
    ...record,
    joinPath: `/join/${code}`,
    learnerCount: classes.learnersOf(record.id).length,
    createdAt: createdAt.toISOString(),
    endedAt: endedAt?.toISOString() ?? null,
  };
}

export function rowsOf(
  { labs, scenarios }: Services,
  { exercises, endedAt }: ClassRecord,
  learners: LearnerRecord[],
): RosterRow[] {
  const titles = new Map(scenarios.list('exercises').items.map(({ name, title }) => [name, title]));
  return learners.flatMap(({ id: learnerId, name: learner, seats }) =>
    exercises.map((exercise): RosterRow => {
      const seat = seats.find(({ scenario }) => scenario === exercise);
      const { step = null, score = 0, hints = 0, solutions = 0 } = seat ?? {};
      const untilMs = seat?.finishedAtMs ?? endedAt?.getTime() ?? Date.now();
      return {
        id: `${learnerId} ${exercise}`,
        learnerId,
        learner,
        exercise,
        title: titles.get(exercise) ?? exercise,
        labId: seat && labs.has(seat.labId) ? seat.labId : null,
        state: !seat ? 'waiting' : score < 1 ? 'working' : 'finished',
        step,
        score,
        hints,
        solutions,
        seconds: seat ? Math.round((untilMs - seat.startedAtMs) / SECOND_MS) : 0,
      };
    }),
  );
}

export async function describeClass(services: Services, record: ClassRecord): Promise<ClassView> {
  const { classes } = services;
  const learners = classes.learnersOf(record.id);
  await classes.grade(record.id);
  return { ...summarizeClass(services, record), roster: rowsOf(services, record, learners) };
}

/** A name that a spreadsheet would run as a formula gets an apostrophe. */
export function resultsCsv({ roster }: ClassView): string {
  const rows = roster.map((row) => [
    row.learner,
    row.title,
    row.state,
    row.step,
    Math.round(100 * row.score),
    row.hints,
    row.solutions,
    row.seconds,
  ]);
  const head = [
    'Learner',
    'Exercise',
    'State',
    'Step',
    'Score (%)',
    'Hints',
    'Solutions shown',
    'Time (s)',
  ];
  return stringify([head, ...rows], {
    escape_formulas: true,
    bom: true,
    record_delimiter: 'windows',
  });
}
