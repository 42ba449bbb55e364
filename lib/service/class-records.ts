/** What is stored of classes and their learners. */

export interface ClassRecord {
  id: string;
  name: string;
  /** In its join link. */
  code: string;
  exercises: string[];
  hidesSolutions: boolean;
  createdAt: Date;
  endedAt: Date | null;
}

export interface LearnerRecord {
  id: string;
  /** Null for a visitor to a kiosk. */
  classId: string | null;
  name: string;
  /** Of the secret in their cookie. */
  keyHash: string;
  joinedAt: Date;
  seats: Seat[];
}

/** One learner's lab, and how they have done in it. The result outlasts the lab. */
export interface Seat {
  /** The name of its exercise, or of a kiosk's scenario. */
  scenario: string;
  labId: string;
  /** On the wall clock. */
  startedAtMs: number;
  finishedAtMs: number | null;
  score: number;
  /** The title of the first open step. */
  step: string | null;
  /** The most that were ever shown, so that starting over does not clear them. */
  hints: number;
  solutions: number;
  /** The lab's stored mark when it was last graded and put away. While that stands, so does the score. */
  gradedAs?: string;
}
