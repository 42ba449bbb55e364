/** The states of a lab, each with those that may follow it. docs/architecture.md draws them. */
export const NEXT_STATES = {
  /** Only the store has it. */
  stored: ['loading', 'gone'],
  /** It waits for a place in a worker, or is being rebuilt there. */
  loading: ['loaded', 'stored', 'setAside'],
  loaded: ['skipping', 'saving', 'stored'],
  skipping: ['loaded', 'stored'],
  saving: ['loaded', 'stored'],
  /** What is stored cannot be opened. A reset or a checkpoint brings it back. */
  setAside: ['loading', 'gone'],
  /** It has been deleted, or the server is stopping. */
  gone: [],
} as const;

export type LifeState = keyof typeof NEXT_STATES;

/** A worker has the lab, and answers reads. */
export function isInMemory(state: LifeState): boolean {
  return state === 'loaded' || state === 'skipping' || state === 'saving';
}

export function mayFollow(state: LifeState, next: LifeState): boolean {
  return (NEXT_STATES[state] as readonly LifeState[]).includes(next);
}
