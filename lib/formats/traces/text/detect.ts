import { TRACE_FORMATS, type TraceFormat } from '@/lib/protocol/trace-options';
import { fromUtf8 } from '../../bytes';
import { BadLine, Reading } from '../reading';
import { blkparseReader } from './blkparse';
import { columnReader, type Layout, type LineReader } from './columns';
import { areWholeSectors, csvLayout, type Table } from './csv';
import { BLANKS, Fields, SEPARATORS, quote } from './fields';
import { fioReader } from './fio';
import { plainHeading, roleOf, sizeUnitIn, timeUnitIn } from './headings';
import { LAYOUTS, type KnownLayout } from './layouts';
import { FIO_START, likeliestSample, sampleOf, type Line, type Sample } from './sample';

/** Tells from a text file's first lines what it is, and how to read it. */

export interface Dialect {
  format: TraceFormat;
  separator: number;
  /** What comes before this line is a title or a header. */
  firstLine: number;
  /** The header, which comes again where files have been joined. */
  headings: string[];
  readLine: LineReader;
}

interface Candidate {
  format: TraceFormat;
  sample: Sample;
  reader(reading: Reading): LineReader;
  /** How many of the sample's lines speak for it. */
  score: number;
}

const LOG_READERS = { blkparse: blkparseReader, fio: fioReader };

/** Which of the sample's lines a reader takes. */
function tryReader(reader: Candidate['reader'], { lines, separator }: Sample): boolean[] {
  const readLine = reader(new Reading({ fileName: '' }, () => {}));
  const fields = new Fields(separator);
  return lines.map(({ bytes }) => {
    try {
      fields.split(bytes, 0, bytes.length);
      readLine(fields);
      return true;
    } catch (error) {
      if (error instanceof BadLine) return false;
      throw error;
    }
  });
}

/** The layout with its columns where the file's header puts them, if that is the format's own. */
function underOwnHeader(known: KnownLayout, { headings }: Table): Layout | null {
  const places = known.headings.map((name) => headings.map(plainHeading).indexOf(name));
  if (places.includes(-1)) return null;
  const { time, op, offset, size, volume } = known;
  return {
    ...known,
    time: places[time!],
    op: places[op],
    offset: places[offset],
    size: places[size],
    volume: volume.map((column) => places[column]),
    fewestFields: 1 + Math.max(...places),
    mostFields: Math.max(headings.length, known.mostFields),
  };
}

/** Whether headings of the user's own, or the values under them, say that this is something else. */
function isContradicted(known: KnownLayout, { headings, rows }: Table): boolean {
  const misplaces = (role: 'time' | 'op' | 'offset' | 'size'): boolean =>
    (roleOf(headings[known[role]!] ?? '') ?? role) !== role;
  const looksLikeBytes = (column: number): boolean =>
    rows.length >= 3 && areWholeSectors(rows.map((row) => row[column]));
  return (
    (['time', 'op', 'offset', 'size'] as const).some(misplaces) ||
    (timeUnitIn(headings[known.time!]) ?? known.timeUnit) !== known.timeUnit ||
    (sizeUnitIn(headings[known.offset]) ?? known.offsetUnit) !== known.offsetUnit ||
    (sizeUnitIn(headings[known.size]) ?? known.sizeUnit) !== known.sizeUnit ||
    (known.offsetUnit === 'sectors' &&
      headings.length > 0 &&
      !sizeUnitIn(headings[known.offset]) &&
      looksLikeBytes(known.offset))
  );
}

/** DiskSim writes milliseconds with a fraction, and MQSim whole nanoseconds. */
function disksimTimeUnit({ rows }: Table, { options, notes }: Reading): Layout['timeUnit'] {
  const unit = rows.some(([time]) => /[.,]\d*[1-9]/.test(time)) ? 'ms' : 'ns';
  if (!options.ignoresTime)
    notes.push(
      `A disksim file does not state its time unit. It was taken as ${unit}; MQSim uses ns, and DiskSim ms. --time-unit settles it.`,
    );
  return unit;
}

function withOptions(format: TraceFormat, layout: Layout, table: Table, reading: Reading): Layout {
  const { timeUnit, offsetUnit = layout.offsetUnit, sizeUnit = layout.sizeUnit } = reading.options;
  return {
    ...layout,
    offsetUnit,
    sizeUnit,
    timeUnit:
      timeUnit ?? (format === 'disksim' ? disksimTimeUnit(table, reading) : layout.timeUnit),
    operations: /\d/.test(layout.operations)
      ? (reading.options.readValue ?? layout.operations)
      : layout.operations,
  };
}

function candidateOf(format: TraceFormat, sample: Sample, isGiven: boolean): Candidate | null {
  if (format === 'blkparse' || format === 'fio') {
    // Without its own first lines, an fio log is known only by its spaces.
    const isMarked =
      (sample.separator === BLANKS && sample.headings.length === 0) ||
      FIO_START.test(sample.rows[0].join(' '));
    if (format === 'fio' && !isGiven && !isMarked) return null;
    const reader = LOG_READERS[format];
    return { format, sample, reader, score: tryReader(reader, sample).filter(Boolean).length };
  }
  if (!Object.hasOwn(LAYOUTS, format)) return null;
  const known = LAYOUTS[format as keyof typeof LAYOUTS];
  const own = underOwnHeader(known, sample);
  if (!own && !isGiven && isContradicted(known, sample)) return null;
  const reader = (reading: Reading): LineReader =>
    columnReader(withOptions(format, own ?? known, sample, reading), reading);
  const speaking = tryReader(reader, sample).filter(
    (isRead, row) => isRead && (own || isGiven || known.isLikely(sample.rows[row])),
  );
  // Its own header outweighs any number of lines.
  return { format, sample, reader, score: speaking.length + (own ? sample.rows.length : 0) };
}

function choose(samples: Sample[], reading: Reading): Omit<Candidate, 'score'> {
  const { format: given, columns } = reading.options;
  const formats = given ? [given] : columns === undefined ? TRACE_FORMATS : [];
  const [best, ...others] = samples
    .filter(({ rows }) => given || rows.some(({ length }) => length > 1))
    .flatMap((sample) => formats.map((format) => candidateOf(format, sample, given !== undefined)))
    .filter((candidate) => candidate !== null)
    .filter(({ score, sample }) => given || (score > 0 && 2 * score >= sample.lines.length))
    .sort((a, b) => b.score - a.score);
  const rival = others.find(({ format, score }) => format !== best.format && score === best.score);
  if (rival) {
    const detail = `This could be ${best.format} or ${rival.format}. Choose with --format.`;
    reading.refuse('ambiguous_trace', detail, 'format');
  }
  const sample = likeliestSample(samples);
  if (best) return best.score > 0 ? best : (candidateOf(best.format, sample, true) ?? best);
  if (sample.rows.length === 1 && sample.rows[0].filter(roleOf).length >= 3)
    reading.refuse('empty_trace', 'It has a header, and no requests.');
  if (!given && columns === undefined && sample.headings.length === 0) {
    const [{ number, bytes }] = sample.lines;
    const detail = `Line ${number}, ${quote(fromUtf8(bytes).trim())}, is in no format that TierLab knows. Name one with --format, or the columns of a CSV file with --columns.`;
    reading.refuse('unknown_trace_format', detail, 'format');
  }
  return { format: 'csv', sample, reader: () => columnReader(csvLayout(sample, reading), reading) };
}

export function detectDialect(lines: Line[], reading: Reading): Dialect {
  const samples = SEPARATORS.map((separator) => sampleOf(lines, separator));
  if (samples.some(({ lines }) => lines.length === 0))
    reading.refuse('empty_trace', 'There are no reads or writes in it.');
  const { format, sample, reader } = choose(samples, reading);
  const { separator, titles, headings } = sample;
  if (titles.length > (headings.length > 0 ? 1 : 0))
    reading.notes.push(
      `What comes before line ${sample.lines[0].number} was taken as a title: ${quote(fromUtf8(titles[0].bytes).trim())}.`,
    );
  return {
    format,
    separator,
    headings,
    firstLine: sample.lines[0].number,
    readLine: reader(reading),
  };
}
