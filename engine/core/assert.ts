/** For faults in the engine itself. What a user can get wrong is a refusal instead. */
export function assert(condition: unknown, expectation: string): asserts condition {
  if (!condition) throw new Error(`Engine assertion failed: ${expectation}`);
}
