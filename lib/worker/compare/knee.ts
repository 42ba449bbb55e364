/** A curve that gains less than this has no knee worth naming. */
const LEAST_GAIN = 0.01;

/** The index of the point that lies furthest above the line from the first to the best, or -1. */
export function kneeOf(points: { size: number; ratio: number }[]): number {
  const [first] = points;
  const gain = Math.max(...points.map(({ ratio }) => ratio)) - first.ratio;
  if (points.length < 3 || gain < LEAST_GAIN) return -1;
  const width = points.at(-1)!.size - first.size;
  const heights = points.map(
    ({ size, ratio }) => (ratio - first.ratio) / gain - (size - first.size) / width,
  );
  const highest = Math.max(...heights);
  return highest > LEAST_GAIN ? heights.indexOf(highest) : -1;
}
