import { writeFileSync } from 'node:fs';
import { DEFAULT_SAMPLING } from '@/engine/workload/sampling';
import { range } from '@/tests/support/io';
import { CASES } from '../support/cases';
import { builtInLab, withLoad } from '../support/pools';
import { PUBLISHED } from '../support/published';
import { compareCase, type Comparison } from '../support/rigs';
import { TRANSIENTS, demoHours } from '../support/transients';
import { COLOURS, GREY, svgOf, type Axis, type Plot } from './plots';

/** Prints the tables of docs/validation.md, and draws its plots again. */

const FINER = 32;
const OTHER_SEEDS = { transients: 30, demo: 6 };

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
const gap = (a: number, b: number) => Math.abs(a / b - 1);
const worstGap = (values: number[], truths: number[]) =>
  Math.max(...values.map((value, at) => gap(value, truths[at])));
const row = (...cells: unknown[]) => console.log(`| ${cells.join(' | ')} |`);
const save = (name: string, plots: Plot[]) =>
  writeFileSync(`docs/images/${name}.svg`, svgOf(plots));

function againstEvents(): void {
  console.log('\nKind, cases, comparisons, largest gap in IOPS, and in response time');
  const kinds = Object.entries(CASES).map(([kind, cases]) => {
    const rows = cases.flatMap((each) => compareCase(each));
    const worst = (figure: 'iops' | 'responseTimeMs') =>
      percent(Math.max(...rows.map(({ engine, events }) => gap(engine[figure], events[figure]))));
    row(kind, cases.length, rows.length, worst('iops'), worst('responseTimeMs'));
    return { kind, rows };
  });
  const plot = (
    title: string,
    figure: keyof Comparison['engine'],
    x: Axis,
    limit: number,
    aim: number,
  ): Plot => ({
    title,
    x,
    y: { label: 'Engine over simulator (%)', ticks: [-limit, -aim, 0, aim, limit] },
    series: [
      ...kinds.map(({ kind, rows }, at) => ({
        label: kind,
        look: 'dots' as const,
        colour: COLOURS[at],
        points: rows.map(({ engine, events }): [number, number] => [
          events[figure],
          100 * (engine[figure] / events[figure] - 1),
        ]),
      })),
      ...[-aim, aim].map((y) => ({
        label: y > 0 ? 'the aim' : '',
        look: 'dashes' as const,
        colour: GREY,
        points: [x.ticks[0], x.ticks.at(-1)!].map((end): [number, number] => [end, y]),
      })),
    ],
  });
  save('against-events', [
    plot(
      'IOPS',
      'iops',
      { label: 'IOPS in the simulator', ticks: [10, 100, 1000, 10_000, 100_000], isLog: true },
      20,
      10,
    ),
    plot(
      'Response time',
      'responseTimeMs',
      { label: 'Response time in the simulator (ms)', ticks: [0.1, 1, 10, 100, 1000], isLog: true },
      20,
      15,
    ),
  ]);
}

function againstFiner(): void {
  console.log(
    '\nChange, largest gap with the usual seed, its median and largest over other seeds, and seeds within the aim',
  );
  const runs = [
    ...Object.entries(TRANSIENTS).map(([title, run]) => ({
      title,
      run,
      hours: 0.25,
      aim: 0.2,
      seeds: OTHER_SEEDS.transients,
    })),
    { title: 'A day of unity-demo', run: demoHours, hours: 1, aim: 0.1, seeds: OTHER_SEEDS.demo },
  ];
  const plots = runs.map(({ title, run, hours, aim, seeds }): Plot => {
    const [finer, sampled] = [FINER, DEFAULT_SAMPLING].map((sampling) => run(sampling));
    // A seed also decides a demo's surges, so each is held against its own finer run.
    const others = range(seeds, 2)
      .map((seed) => worstGap(run(DEFAULT_SAMPLING, seed), run(FINER, seed)))
      .sort((a, b) => a - b);
    row(
      title,
      percent(worstGap(sampled, finer)),
      percent(others[seeds >> 1]),
      percent(others.at(-1)!),
      `${others.filter((each) => each <= aim).length} of ${seeds}`,
    );

    const points = (values: number[]) =>
      values.map((ms, at): [number, number] => [(at + 0.5) * hours, ms]);
    const [low, high] = [
      Math.floor(Math.log10(Math.min(...finer, ...sampled))),
      Math.ceil(Math.log10(Math.max(...finer, ...sampled))),
    ];
    const tick = hours === 1 ? 4 : 0.5;
    return {
      title,
      x: { label: 'Hours', ticks: range((finer.length * hours) / tick + 1).map((at) => at * tick) },
      y: {
        label: 'Response time (ms)',
        ticks: range(high - low + 1, low).map((power) => Number(`1e${power}`)),
        isLog: true,
      },
      series: [
        { label: `one chunk in ${FINER}`, look: 'line', colour: COLOURS[0], points: points(finer) },
        { label: 'one chunk in 1,024', look: 'dots', colour: COLOURS[1], points: points(sampled) },
      ],
    };
  });
  save('against-finer', plots);
}

/** SPECsfs2008 results for a FAS3160 and a FAS3140: milliseconds at each tenth of the peak load. */
const PUBLISHED_CURVES = {
  'FAS3160, published': [0.8, 0.9, 1.1, 1.3, 1.4, 1.6, 1.9, 2.2, 2.8, 3.5],
  'FAS3140, published': [0.9, 1.2, 1.4, 1.7, 2.0, 2.4, 3.1, 4.1, 5.8, 10.0],
};

function againstPublished(): void {
  console.log('\nFigure, TierLab, published');
  for (const { name, measure, published } of PUBLISHED)
    row(name, Math.round(measure()).toLocaleString('en-US'), published.toLocaleString('en-US'));

  const run = (iops: number, queueDepth: number) =>
    withLoad(builtInLab('ontap-empty'), { target: 'vol1', iops, queueDepth, readShare: 1 })
      .advance('1h')
      .summary('30m');
  const peak = run(100_000, 64).iops;
  const curves = {
    'ontap-empty': range(10, 1).map((tenths) => run((peak * tenths) / 10, 64).responseTimeMs),
    ...PUBLISHED_CURVES,
  };
  for (const [name, curve] of Object.entries(curves))
    row(name, `rises ${(curve[9] / curve[0]).toFixed(1)} times`);
  save('load-curve', [
    {
      title: 'Response time as load rises',
      x: { label: 'Load (% of the peak)', ticks: [0, 20, 40, 60, 80, 100] },
      y: { label: 'Times that at 10%', ticks: [0, 2, 4, 6, 8, 10, 12] },
      series: Object.entries(curves).map(([label, curve], at) => ({
        label,
        look: at === 0 ? 'line' : 'dashes',
        colour: COLOURS[at],
        points: curve.map((ms, tenth) => [10 * (tenth + 1), ms / curve[0]]),
      })),
    },
  ]);
}

const PARTS: Record<string, () => void> = {
  events: againstEvents,
  published: againstPublished,
  sampling: againstFiner,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!chosen.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`Usage: npm run validate -- [${Object.keys(PARTS).join(' ')}]`);
  process.exit(1);
}
for (const name of chosen) PARTS[name]();
