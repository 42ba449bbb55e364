import type { Step } from '@/engine/scenario/step';

/** What the control API says of an exercise. */

export interface ExerciseView {
  name: string;
  title: string;
  /** From 0 to 1: the share of its steps that have been passed. */
  score: number;
  /** The instructor of this learner's class has hidden them. */
  hidesSolutions: boolean;
  steps: StepView[];
}

export interface StepView {
  title: string;
  /** Steps are passed in order, and then stay passed. */
  passed: boolean;
  /** Null for one that has not been reached, as it may give an earlier one away. */
  text: string | null;
  /** Of the first open step only. */
  problems: string[];
  /** Those that have been asked for. */
  hints: string[];
  hintCount: number;
  /** Null until it has been asked for, or the step has been passed. */
  solution: { explanation: string; steps: Step[] } | null;
  /** It was asked for while the step was open. */
  usedSolution: boolean;
}

/** `grade` only notes the steps that now pass. */
export type ExerciseAction = 'grade' | 'hint' | 'solution' | 'solve';
