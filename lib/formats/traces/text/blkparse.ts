import { toUtf8 } from '../../bytes';
import { BadLine, type Reading } from '../reading';
import type { LineReader } from './columns';
import type { Fields } from './fields';
import { volumeFinder } from './volumes';

const DEVICE = [0];
const [CPU, SEQUENCE, TIME, PID, ACTION, FLAGS, SECTOR, PLUS, SECTORS, PROCESS] = [
  1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
];
const [D, F, R, W, COMMA, PLUS_SIGN] = toUtf8('dfrw,+');

const SUMMARY =
  /^(CPU\d+ \(|Total \(|Throughput \(|Events \(|Skips:|Input file |IO unplugs|(Reads?|Writes?) \w+:|PC (Reads?|Writes?) |Allocation wait|Dispatch wait|Completion wait)/i;

function hasFlag({ bytes, starts, ends }: Fields, letter: number): boolean {
  for (let at = starts[FLAGS]; at < ends[FLAGS]; at++) if ((bytes[at] | 32) === letter) return true;
  return false;
}

function isEvent({ bytes, starts, ends, count }: Fields): boolean {
  if (count <= FLAGS || bytes[starts[0]] > 0x39) return false;
  for (let at = starts[0]; at < ends[0]; at++) if (bytes[at] === COMMA) return true;
  return false;
}

/** A request appears at each stage of its way. It is counted when it is issued to the device. */
export function blkparseReader(reading: Reading): LineReader {
  const findVolume = volumeFinder(reading);
  return (fields) => {
    if (!isEvent(fields)) {
      if (SUMMARY.test(fields.texts().join(' '))) return;
      throw new BadLine('This is neither an event of blkparse nor part of its summary.');
    }
    fields.integer(CPU, 'CPU');
    fields.integer(SEQUENCE, 'sequence number');
    const timeMs = 1000 * fields.decimal(TIME);
    if (!Number.isFinite(timeMs)) fields.reject(TIME, 'time', 'is not a number');
    fields.integer(PID, 'process id');
    if (fields.ends[ACTION] - fields.starts[ACTION] > 2)
      fields.reject(ACTION, 'action', "is not one of blkparse's");
    if (fields.letter(ACTION) !== D) return;

    const isWrite = hasFlag(fields, W);
    const movesData = !hasFlag(fields, D) && (isWrite || hasFlag(fields, R));
    if (movesData && fields.count > PROCESS && fields.letter(PLUS) === PLUS_SIGN) {
      const offset = 512 * fields.integer(SECTOR, 'sector');
      const size = 512 * fields.integer(SECTORS, 'size');
      return reading.add(timeMs, findVolume(fields, DEVICE), isWrite, offset, size);
    }
    // A flush, or a command passed through to the device, has no sectors.
    const hasNone = hasFlag(fields, F) || /^[[(]/.test(fields.text(PLUS) || fields.text(SECTOR));
    if (movesData && !hasNone)
      throw new BadLine('This request lacks "sector + sectors [process]".');
    reading.otherOperations += 1;
  };
}
