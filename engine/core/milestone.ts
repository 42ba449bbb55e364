import type { Refusal } from './refusal';

/** A moment that a lab can skip to by name, such as the next relocation window. */
export interface Milestone<State> {
  label: string;
  /** It is listed only while it can be reached. */
  isOccasional?: boolean;
  next(state: State): number | Refusal;
}
