import type { SizeUnit, TimeUnit } from '@/lib/protocol/trace-options';

/** What a column's heading says about it. */

export const ROLES = ['time', 'op', 'offset', 'size', 'volume'] as const;
export type Role = (typeof ROLES)[number];

const ROLE_NAMES: Record<Role, RegExp> = {
  time: /^(time|timestamp|ts|arrival|arrivaltime|starttime|issuetime|datetime|date|elapsed)$/,
  op: /^(op|opcode|operation|type|iotype|optype|rw|readwrite|direction|action|rwbs|isread|iswrite)$/,
  offset: /^(offset|address|addr|start|position|lba|lbn|sector|startsector|startlba)$/,
  size: /^(size|iosize|length|len|requestsize|transfersize|bytes|sectors)$/,
  volume: /^(volume|vol|lun|device|dev|disk|drive|asu|file|filename)(id|name|number|no)?$/,
};

const TIME_UNITS: Record<TimeUnit, RegExp> = {
  s: /^(s|secs?|seconds?)$/,
  ms: /^(ms|msecs?|millis|milliseconds?)$/,
  us: /^([uµμ]s|usecs?|micros|microseconds?)$/,
  ns: /^(ns|nsecs?|nanos|nanoseconds?)$/,
  ticks: /^ticks$/,
};
const SIZE_UNITS: Record<SizeUnit, RegExp> = {
  bytes: /^(b|bytes?)$/,
  sectors: /^(sectors?|lba|lbn)$/,
  KB: /^(kb|kib)$/,
};

function wordsOf(heading: string): string[] {
  return (
    heading
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? []
  );
}

/** Without case, spaces or punctuation. */
export function plainHeading(heading: string): string {
  return wordsOf(heading).join('');
}

function unitIn<Unit extends string>(units: Record<Unit, RegExp>, word = ''): Unit | undefined {
  return (Object.keys(units) as Unit[]).find((unit) => units[unit].test(word));
}

export function timeUnitIn(heading = ''): TimeUnit | undefined {
  return unitIn(TIME_UNITS, wordsOf(heading).at(-1));
}

export function sizeUnitIn(heading = ''): SizeUnit | undefined {
  return unitIn(SIZE_UNITS, wordsOf(heading).at(-1));
}

export function roleOf(heading: string): Role | undefined {
  const words = wordsOf(heading);
  const hasUnit = timeUnitIn(heading) ?? sizeUnitIn(heading);
  const stem = hasUnit ? words.slice(0, words.at(-2) === 'in' ? -2 : -1) : words;
  const named = (name: string): Role | undefined =>
    ROLES.find((role) => ROLE_NAMES[role].test(name));
  return named(stem.join('')) ?? named(words.join(''));
}
