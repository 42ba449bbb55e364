export type Counted = 'commands' | 'saves' | 'saveFailures' | 'workersLost';

/** Figures about the service itself, for its operator. A lab's own metrics are simulated, and are not here. */
export interface Meters {
  count(what: Counted, times?: number): void;
  timeRequest(route: string, status: number, ms: number): void;
  /** `census` has the number of labs in each state. */
  render(census: Record<string, number>): Promise<Response>;
}
