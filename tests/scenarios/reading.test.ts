import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { TestLab } from '../support/lab';
import { FULL, build, digestOf } from './support/text';

const AS_JSON = JSON.stringify(parse(FULL), null, '\t');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('a scenario file', () => {
  it('sets up the lab, warms it up, and runs its events on time', () => {
    const lab = new TestLab(build(FULL));
    expect(lab.state).toMatchObject({
      seed: 7,
      clock: { timeZone: 'Europe/Berlin', startMs: Date.parse('2026-03-02T07:00Z') },
    });
    expect(lab.view('drives')).toHaveLength(6);
    expect(lab.summary('10m').iops).toBeCloseTo(300, -1);
    expect(lab.advance('3590s').lun('db').tieringPolicy).toBe('auto');
    expect(lab.advance('10s').lun('db').tieringPolicy).toBe('lowest');
    expect(lab.until('2026-03-02T08:59:59Z').state.isPowered).toBe(true);
    expect(lab.advance('1s').state.isPowered).toBe(false);
    expect(lab.view('timed-events')).toEqual([]);
  });

  it('logs an event that is refused when its time comes, and goes on', () => {
    const lab = new TestLab(build(FULL.replace('lun: db', 'lun: gone'))).advance('61m');
    expect(lab.view('events')).toContainEqual(
      expect.objectContaining({ message: expect.stringMatching(/lun.modify was refused.*"gone"/) }),
    );
  });

  it.each<[string, string | Buffer]>([
    ['as JSON', AS_JSON],
    ['as JSON with a byte-order mark and CRLF', `\uFEFF${AS_JSON.replaceAll('\n', '\r\n')}`],
    ['with a byte-order mark', `\uFEFF${FULL}`],
    ['with CRLF', FULL.replaceAll('\n', '\r\n')],
    ['with decomposed accents', FULL.normalize('NFD')],
    ['with a space in its times', FULL.replace(/(-02)T/g, '$1 ')],
    [
      'with shorter times',
      FULL.replace('08:00:00+01:00', '08:00 +0100').replace('T09:00:00Z', 't09:00z'),
    ],
    ['with spaces around a known word', AS_JSON.replace('"unity"', '" unity "')],
    ['with CR', FULL.replaceAll('\n', '\r')],
    ['in UTF-16LE', utf16(`\uFEFF${FULL}`)],
    ['in UTF-16BE', utf16(`\uFEFF${FULL}`).swap16()],
    ['in UTF-16LE with no mark', utf16(FULL)],
    ['in UTF-16BE with no mark', utf16(FULL).swap16()],
    [
      'with upper-case fields',
      FULL.replace(/\b[a-zA-Z]+: |^\w+:$|tiers:/gm, (key) => key.toUpperCase()),
    ],
    ['with lower-case fields', FULL.replace(/\b[a-zA-Z]+: /g, (key) => key.toLowerCase())],
    ['with upper-case commands', FULL.replace(/type: [\w.]+/g, (type) => type.toUpperCase())],
    [
      'with upper-case values',
      FULL.replace(/unity|oltp|auto|lowest|idle|10m/gi, (word) => word.toUpperCase()),
    ],
    ['with lower-case values', FULL.replace(/SAS|RAID|Unity/g, (word) => word.toLowerCase())],
    ['with a lower-case time zone', FULL.replace('Europe/Berlin', 'europe/berlin')],
    [
      'with objects in other case',
      FULL.replace('pool: Büro', 'pool: BÜRO').replace('target: db', 'target: DB'),
    ],
  ])('builds the same lab %s', (_, file) => {
    expect(file).not.toBe(FULL);
    expect(digestOf(file)).toBe(digestOf(FULL));
  });
});

describe('a fault in a scenario file', () => {
  it.each<[string, string, number, string]>([
    ['system: unity', 'system: nope', 1, 'nope'],
    ['Unity 500', 'Unity 9', 2, 'Unity 9'],
    ['T08:00:00+01:00', '', 3, 'start must be a time'],
    ['T08:00:00+01:00', ' 08:00', 3, 'start must be a time'],
    ['Europe/Berlin', 'Berlin', 4, 'time zone'],
    ['seed: 7', 'sede: 7', 5, '"sede"'],
    ['seed: 7', 'format: 2', 5, 'newer TierLab'],
    ['seed: 7', 'format: 2\nnovelty: 1', 5, 'newer TierLab'],
    ['seed: 7', 'seed: 7\nseed: 8', 6, 'unique'],
    ['seed: 7', 'seed: 7\nSeed: 8', 6, '"Seed"'],
    ['seed: 7', 'setupByModel:\n  Unity 55F: []', 6, 'no model "Unity 55F"'],
    ['seed: 7', 'seed: *none', 5, 'none'],
    ['  systemName', '  sistemName', 7, '"sistemName"'],
    ['  systemName', '\tsystemName', 7, 'Tabs'],
    ['count: 6', 'count: many', 9, 'count must be'],
    [
      '{ driveType: SAS, driveSizeGB: 1200, count: 6',
      '{ type: SAS, driveSizeGB: 1200, count: 6',
      9,
      '"type"',
    ],
    ['pool.create', 'pool.make', 11, 'pool.make'],
    ['RAID 5', 'RAID 9', 14, 'raid must be one of'],
    ['until: idle', 'wait: 1h', 15, 'advance and until'],
    ['until: idle', 'until: later', 15, 'until must be'],
    ['pool: Büro', 'pool: Other', 16, 'no pool "Other"'],
    ['oltp', 'olap', 18, 'profile must be one of'],
    ['10m', '10 minutes', 19, 'duration'],
    ['lowest', 'low', 22, 'tieringPolicy must be one of'],
    ['2026-03-02T09', '2025-03-02T09', 23, 'has passed'],
    ['at: 2026-03-02T09:00:00Z, command: { type: power.fail }', 'type: power.fail', 23, '"type"'],
  ])('from %j to %j is at line %i', (right, wrong, line, cause) => {
    for (const ending of ['\n', '\r\n']) {
      const attempt = () => build(FULL.replace(right, wrong).replaceAll('\n', ending));
      expect(attempt).toThrow(`lab.yaml:${line}: `);
      expect(attempt).toThrow(cause);
    }
  });

  it.each<[string, string | Buffer, RegExp]>([
    ['an empty file', '', /^lab.yaml:1: The scenario must be an object/],
    ['a list', '- a', /^lab.yaml:1: The scenario must be an object/],
    ['two scenarios', `${FULL}---\n${FULL}`, /^lab.yaml:24: A file holds one/],
    ['a legacy code page', Buffer.from(FULL, 'latin1'), /^lab.yaml:12: .*Save the file as UTF-8/],
    ['a value that holds itself', 'options: &a { b: *a }', /^lab.yaml:1: /],
    ['JSON with a wrong value', AS_JSON.replace('"seed": 7', '"seed": -1'), /^lab.yaml:6: seed/],
  ])('is named for %s', (_, file, message) => {
    expect(() => build(file)).toThrow(message);
  });
});
