import type { Reading } from '../reading';
import { UNTIMED_GAP_MS, type LineReader } from './columns';
import { checkFieldCount } from './fields';
import { volumeFinder } from './volumes';

const FILE_ACTIONS = ['add', 'open', 'close'];
const IO_ACTIONS = ['read', 'write', 'trim', 'sync', 'datasync', 'wait'];

/** A line of version 3 is one of version 2 with a time before it. */
export function fioReader(reading: Reading): LineReader {
  const findVolume = volumeFinder(reading);
  const fileColumns = [[0], [1]];
  let timeMs = 0;
  let hasWaited = false;
  let isTimed: boolean | undefined;

  return (fields) => {
    if (fields.count <= 4 && /^fio version [23] iolog$/i.test(fields.texts().join(' '))) return;
    const isTimedLine = fields.count % 2 === 1;
    const first = +(isTimed ?? isTimedLine);
    const action = fields.text(first + 1).toLowerCase();
    const expected = first + (FILE_ACTIONS.includes(action) ? 2 : 4);
    if (!FILE_ACTIONS.includes(action) && !IO_ACTIONS.includes(action))
      fields.reject(first + 1, 'action', "is not one of fio's");
    checkFieldCount(fields, expected, expected);
    if (isTimedLine) timeMs = fields.integer(0, 'time') / 1000;
    isTimed = isTimedLine;
    if (FILE_ACTIONS.includes(action)) return;

    const offset = fields.integer(first + 2, 'offset');
    const size = fields.integer(first + 3, 'length');
    if (action === 'wait') {
      timeMs += offset / 1000;
      hasWaited = true;
    } else if (action === 'read' || action === 'write') {
      if (!isTimed && !hasWaited) timeMs += UNTIMED_GAP_MS;
      reading.add(timeMs, findVolume(fields, fileColumns[first]), action === 'write', offset, size);
    } else {
      reading.otherOperations += 1;
    }
  };
}
