/** Small SVG plots for docs/validation.md. */

export interface Series {
  label: string;
  points: [x: number, y: number][];
  look: 'line' | 'dashes' | 'dots';
  colour: string;
}

export interface Axis {
  label: string;
  ticks: number[];
  isLog?: boolean;
}

export interface Plot {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
}

export const COLOURS = ['#2563eb', '#d97706', '#059669', '#be185d', '#7c3aed'];
export const GREY = '#6b7280';

const [WIDTH, HEIGHT] = [420, 300];
const MARGIN = { left: 58, right: 16, top: 30, bottom: 44 };

function scale({ ticks, isLog }: Axis, from: number, to: number): (value: number) => number {
  const bend = isLog ? Math.log : Number;
  const [low, high] = [bend(ticks[0]), bend(ticks.at(-1)!)];
  return (value) => Number((from + ((to - from) * (bend(value) - low)) / (high - low)).toFixed(1));
}

function text(x: number, y: number, words: string, attributes = 'text-anchor="middle"'): string {
  return `<text x="${x}" y="${y}" ${attributes}>${words}</text>`;
}

function draw({ title, x, y, series }: Plot): string[] {
  const [right, bottom] = [WIDTH - MARGIN.right, HEIGHT - MARGIN.bottom];
  const toX = scale(x, MARGIN.left, right);
  const toY = scale(y, bottom, MARGIN.top);
  const number = (value: number) => value.toLocaleString('en-US');
  const mark = ({ points, look, colour }: Series): string[] =>
    look === 'dots'
      ? points.map(
          ([a, b]) =>
            `<circle cx="${toX(a)}" cy="${toY(b)}" r="3" fill="${colour}" fill-opacity="0.8"/>`,
        )
      : [
          `<polyline points="${points.map(([a, b]) => `${toX(a)},${toY(b)}`).join(' ')}" fill="none" stroke="${colour}"` +
            ` stroke-width="1.5"${look === 'dashes' ? ' stroke-dasharray="4 3"' : ''}/>`,
        ];
  return [
    text(MARGIN.left, 18, title, 'font-weight="bold" font-size="13"'),
    ...y.ticks.flatMap((tick) => [
      `<path d="M${MARGIN.left} ${toY(tick)}H${right}" stroke="#e5e7eb"/>`,
      text(MARGIN.left - 6, toY(tick) + 4, number(tick), 'text-anchor="end"'),
    ]),
    ...x.ticks.map((tick) => text(toX(tick), bottom + 16, number(tick))),
    text((MARGIN.left + right) / 2, HEIGHT - 10, x.label),
    text(0, 0, y.label, `text-anchor="middle" transform="translate(14 ${HEIGHT / 2}) rotate(-90)"`),
    ...series.flatMap(mark),
  ];
}

/** Two to a row, with one key below for the series of the first. */
export function svgOf(plots: Plot[]): string {
  const height = Math.ceil(plots.length / 2) * HEIGHT;
  const width = Math.min(2, plots.length) * WIDTH;
  let left = 16;
  const key = plots[0].series
    .filter(({ label }) => label !== '')
    .map(({ label, colour, look }) => {
      const words = `${{ dots: '●', line: '──', dashes: '╌╌' }[look]} ${label}`;
      left += 6.2 * words.length + 16;
      return text(left - 6.2 * words.length - 16, height + 14, words, `fill="${colour}"`);
    });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height + 28}" width="${width}" font-family="sans-serif" font-size="11" fill="#111827">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...plots.flatMap((plot, at) => [
      `<g transform="translate(${(at % 2) * WIDTH} ${Math.floor(at / 2) * HEIGHT})">`,
      ...draw(plot),
      '</g>',
    ]),
    ...key,
    '</svg>\n',
  ].join('\n');
}
