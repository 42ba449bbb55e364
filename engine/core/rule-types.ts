/** Faults as data. They are part of a lab's state, so a fork or a replay meets the same ones. */

interface Counted {
  id: string;
  /** Matches still to let pass, and strikes still to make. */
  skip: number;
  remaining: number;
}

/** Refuses or delays requests. A null field matches, or does, nothing in particular. */
export interface RequestRule extends Counted {
  kind: 'request';
  method: string | null;
  path: string | null;
  command: string | null;
  status: number | null;
  detail: string | null;
  delayMs: number | null;
}

export interface JobRule extends Counted {
  kind: 'failJob' | 'stallJob';
  job: string;
  /** A name, or a number from 1. Null is the first task that has not finished. */
  task: string | number | null;
  /** Null stalls until the rule is removed. */
  stallMs: number | null;
}

export type FaultRule = RequestRule | JobRule;

/** A rule's hold on one job. */
export interface JobFault extends Pick<JobRule, 'kind' | 'stallMs'> {
  ruleId: string;
  taskIndex: number;
}
