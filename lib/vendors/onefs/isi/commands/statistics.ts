import { isoTime } from '@/engine/core/clock';
import { requireNode } from '@/engine/systems/onefs/objects';
import { BLOCK_BYTES } from '@/engine/systems/onefs/parameters';
import {
  CACHE_NAMES,
  type CacheName,
  type NodeStats,
  type ReadStats,
} from '@/engine/systems/onefs/views/statistics';
import { csv } from '../../../command-line/layout';
import { workloadRecord } from '../../api/statistics';
import { workloadRows, type WorkloadRow } from '../../workload';
import { change, command, type IsiCommand } from '../declare';
import { amount, rate, rightAligned } from '../format';
import { nodeList } from '../nodes';

function percentOf(part: number, whole: number): number {
  return whole > 0 ? (100 * part) / whole : 0;
}

function totals({ caches, asyncRead }: NodeStats): string[] {
  const figure = (letter: string, { start, hit }: { start: number; hit: number }): string =>
    `${letter} ${amount(start * BLOCK_BYTES).padStart(4)} ${percentOf(hit, start).toFixed(0).padStart(3)}%`;
  const part = (name: CacheName): string =>
    [
      `${name}:`,
      ...(name === 'l1_data' ? [figure('a', asyncRead)] : []),
      figure('r', caches[name].read),
      figure('p', caches[name].prefetch),
    ].join(' ');
  const levels = ['l1', 'l2', 'l3'].map((level) =>
    CACHE_NAMES.filter((name) => name.startsWith(level))
      .map(part)
      .join(', '),
  );
  return ['Totals', ...levels.join(',\n').split('\n')];
}

function group(title: string, counts: Record<string, number>): string[] {
  const [start] = Object.values(counts);
  const lines = Object.entries(counts).map(
    ([label, count]) =>
      `        ${`${label}:`.padEnd(16)}${String(count).padStart(13)} / ${percentOf(count, start).toFixed(1).padStart(5)}%`,
  );
  return [`    ${title} (8K blocks):`, ...lines, ''];
}

function readCounts(
  stem: string,
  { start, hit, miss, wait, prefetchHit }: ReadStats,
): Record<string, number> {
  return {
    [`${stem}.start`]: start,
    [`${stem}.hit`]: hit,
    [`${stem}.miss`]: miss,
    [`${stem}.wait`]: wait,
    'prefetch.hit': prefetchHit,
  };
}

function detail({ caches, asyncRead }: NodeStats): string[] {
  return CACHE_NAMES.flatMap((name) => [
    `${name}:`,
    ...(name === 'l1_data' ? group('async read', readCounts('aread', asyncRead)) : []),
    ...group('read', readCounts('read', caches[name].read)),
    ...group('prefetch', {
      'prefetch.start': caches[name].prefetch.start,
      'prefetch.hit': caches[name].prefetch.hit,
    }),
  ]);
}

const SORTS = {
  CPU: 'cpuMs',
  Reads: 'reads',
  Writes: 'writes',
  L2: 'l2',
  L3: 'l3',
  Node: 'lnn',
} as const;
const LABELS = [...Object.keys(SORTS), 'SystemName', 'JobType'];

function cellsOf({
  cpuMs,
  reads,
  writes,
  l2,
  l3,
  lnn,
  systemName,
  jobType,
}: WorkloadRow): string[] {
  const cpu = cpuMs >= 1000 ? `${(cpuMs / 1000).toFixed(1)}s` : `${cpuMs.toFixed(1)}ms`;
  return [cpu, ...[reads, writes, l2, l3].map(rate), String(lnn), systemName, jobType ?? '-'];
}

const workload = command(
  'isi statistics workload',
  `[<verb>] [--limit|-l <number>] [--nodes|-n <nodes>] [--sort ${Object.keys(SORTS).join('|')}] [--format table|json|csv|top]`,
  'Show what clients and jobs use on each node, for each second.',
  (given, { lab }) => {
    given.as('<verb>', 'list', (text) => text === 'list' || undefined);
    const [lnns, sort] = [
      nodeList(lab, given.text('--nodes') ?? 'all'),
      given.choice<keyof typeof SORTS>('--sort'),
    ];
    const key = SORTS[sort ?? 'CPU'];
    const rows = workloadRows(lab)
      .filter(({ lnn }) => lnns.includes(lnn))
      .sort((a, b) => b[key] - a[key])
      .slice(0, given.integer('--limit'));
    const [head, ...body] = rightAligned([LABELS, ...rows.map(cellsOf)]);
    const rule = '-'.repeat(head.length);
    switch (given.choice('--format')) {
      case 'json':
        return [JSON.stringify(rows.map((row) => workloadRecord(lab, row)))];
      case 'csv':
        return csv(
          LABELS,
          rows.map((row) => cellsOf(row).map((cell) => cell.replace(/^-$/, ''))),
        );
      case 'top':
        return [
          `last update: ${isoTime(lab.state.clock.nowMs).slice(0, 19)} (s)ort: ${sort ?? 'default'}`,
          '',
          head,
          ...body,
        ];
      default:
        return [head, rule, ...body, rule, `Total: ${rows.length}`];
    }
  },
);

export const statisticsCommands: IsiCommand[] = [
  {
    ...command(
      'isi_cache_stats',
      '[-v] [-c|-z]',
      "Show this node's cache counters.",
      (given, { lab, lnn }) => {
        if (given.has('-c')) return change(lab, { type: 'cacheStats.reset', node: lnn });
        const stats = lab.view('cache-stats')[requireNode(lab.state, lnn)];
        return given.has('-v') ? detail(stats) : totals(stats);
      },
    ),
    glossary: { '-v': 'Print every counter, in 8 KB blocks.', '-c': 'Set the counters to zero.' },
  },
  { ...workload, glossary: { '<verb>': 'list, which may be left out.' } },
];
