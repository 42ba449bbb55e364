/** The keywords that some letters could mean: one that they spell whole, or else all that they begin. */
export function expand(typed: string, known: readonly string[]): string[] {
  const lower = typed.toLowerCase();
  const whole = known.find((word) => word.toLowerCase() === lower);
  return whole
    ? [whole]
    : known.filter((word) => lower !== '' && word.toLowerCase().startsWith(lower));
}
