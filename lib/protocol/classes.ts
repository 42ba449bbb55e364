/** What the control API says of classes. */

export interface ClassSummary {
  id: string;
  name: string;
  /** The path of its join link. */
  joinPath: string;
  exercises: string[];
  hidesSolutions: boolean;
  learnerCount: number;
  createdAt: string;
  endedAt: string | null;
}

export interface RosterRow {
  id: string;
  learnerId: string;
  learner: string;
  exercise: string;
  title: string;
  /** Null until it is started, and once its lab has gone. */
  labId: string | null;
  state: 'waiting' | 'working' | 'finished';
  step: string | null;
  score: number;
  hints: number;
  solutions: number;
  /** From starting it until finishing it, on the wall clock. */
  seconds: number;
}

export interface ClassView extends ClassSummary {
  /** A row for each learner and exercise. */
  roster: RosterRow[];
}

export interface Me {
  isHosted: boolean;
  isInstructor: boolean;
  /** Null unless they have joined a class. */
  learner: { name: string; className: string; isEnded: boolean; exercises: RosterRow[] } | null;
}

export const CLASS_FAULTS = ['component', 'power'] as const;
export type ClassFault = (typeof CLASS_FAULTS)[number];

export interface FaultOutcome {
  labId: string;
  learner: string;
  /** Why it could not be done there. */
  refusal: string | null;
}
