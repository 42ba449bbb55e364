import { describe, expect, it } from 'vitest';
import { KB } from '@/engine/core/units';
import { ServedBy } from '@/engine/fast/io-path';
import {
  pageState,
  promoteAll,
  range,
  read,
  readUncached,
  temperature,
  tierAt,
  warm,
  write,
  writeThrough,
} from '@/tests/support/io';
import {
  addLun,
  analyse,
  cachedLab,
  labWithMoves,
  relocate,
  tieredLab,
} from '@/tests/support/storage';

describe("a slice's temperature", () => {
  it('counts the reads and writes that reach its drives, in any of its chunks', () => {
    const lab = addLun(tieredLab(), 10);
    read(lab, 0);
    read(lab, 0, { chunk: 3 });
    writeThrough(lab, [0, 0, 0]);
    expect([temperature(lab, 0), temperature(lab, 1)]).toEqual([5, 0]);
  });

  it('halves in a day', () => {
    const lab = addLun(tieredLab(), 10);
    warm(lab, [0], 80);
    expect(temperature(lab.advance('24h'), 0)).toBeCloseTo(40, 2);
    expect(temperature(lab.advance('24h'), 0)).toBeCloseTo(20, 2);
  });

  it('lets recent activity outrank more that is older', () => {
    const lab = addLun(tieredLab(), 1000);
    lab.run({ type: 'fastVp.modify', scheduleEnabled: false });
    warm(lab, range(1000), 16);
    warm(lab.advance('3d'), range(700, 3000), 4);
    relocate(analyse(lab));
    expect(range(1000).filter((position) => tierAt(lab, position) === 0)).toEqual([]);
  });

  it('ignores System Cache hits, but counts its cleaning', () => {
    const lab = addLun(tieredLab(), 10);
    for (let times = 0; times < 10; times++) {
      write(lab, 0);
      read(lab, 0);
    }
    expect(temperature(lab, 0)).toBe(0);
    expect(temperature(lab.advance('1m'), 0)).toBe(1);
  });

  it('counts a flush from a System Cache that is full of dirty pages', () => {
    const lab = cachedLab();
    for (const position of range(100)) write(lab, position, { lengthBytes: 64 * KB });
    expect([temperature(lab, 0), temperature(lab, 99)]).toEqual([1, 0]);
  });

  it('ignores FAST Cache hits, but counts its cleaning', () => {
    const lab = cachedLab();
    promoteAll(lab, [0]);
    const before = temperature(lab, 0);
    expect(readUncached(lab, 0, 10)).toBe(ServedBy.FastCache);
    writeThrough(lab, [0, 0]);
    expect(temperature(lab, 0)).toBe(before);
    expect(pageState(lab.advance('15m'), 0)).toBe('clean');
    expect(temperature(lab, 0)).toBe(before + 1);
  });

  it('counts a flush from FAST Cache', () => {
    const lab = cachedLab();
    promoteAll(lab, [0]);
    writeThrough(lab, [0]);
    const before = temperature(lab, 0);
    lab.run({ type: 'fastCache.delete' });
    expect(temperature(lab.until('idle'), 0)).toBe(before + 1);
  });

  it('is not raised by relocation', () => {
    const lab = relocate(labWithMoves());
    expect([tierAt(lab, 0), temperature(lab, 0)]).toEqual([2, 0]);
  });

  it('starts at nothing, even in space that a hot LUN has given up', () => {
    const lab = addLun(tieredLab(), 0.25);
    warm(lab, [0], 10);
    lab.run({ type: 'lun.delete', lun: 'lun' });
    expect(temperature(addLun(lab, 0.25), 0)).toBe(0);
  });
});
