import { useMemo } from 'react';
import { NO_VALUE } from '@/lib/protocol/format';
import { useLabIdentity } from './lab-context';

type Instant = string | number | null;
type Format = (instant: Instant) => string;

/** Times on the lab's clock, in the lab's zone rather than the browser's. */
export interface TimeFormat {
  /** `17:00` */
  time: Format;
  /** `5 Jan` */
  day: Format;
  /** `Mon 5 Jan 17:00` */
  dayAndTime: Format;
  /** `Mon 5 Jan 2026 17:00:00` */
  full: Format;
  offsetMs(instant: number): number;
}

export function timeFormat(timeZone: string): TimeFormat {
  const formatter = new Intl.DateTimeFormat('en-US', {
    timeZone,
    timeZoneName: 'longOffset',
    hourCycle: 'h23',
    weekday: 'short',
    year: 'numeric',
    month: 'short',
    day: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
    second: '2-digit',
  });
  const partsOf = (instant: string | number): Record<string, string> =>
    Object.fromEntries(
      formatter.formatToParts(new Date(instant)).map(({ type, value }) => [type, value]),
    );
  const as =
    (write: (parts: Record<string, string>) => string): Format =>
    (instant) =>
      instant === null ? NO_VALUE : write(partsOf(instant));
  return {
    time: as((at) => `${at.hour}:${at.minute}`),
    day: as((at) => `${at.day} ${at.month}`),
    dayAndTime: as((at) => `${at.weekday} ${at.day} ${at.month} ${at.hour}:${at.minute}`),
    full: as(
      (at) => `${at.weekday} ${at.day} ${at.month} ${at.year} ${at.hour}:${at.minute}:${at.second}`,
    ),
    offsetMs(instant) {
      const [, sign, hours = 0, minutes = 0] =
        /([+-])(\d+):(\d+)/.exec(partsOf(instant).timeZoneName) ?? [];
      return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
    },
  };
}

export function useTimeFormat(): TimeFormat {
  const { timeZone } = useLabIdentity();
  return useMemo(() => timeFormat(timeZone), [timeZone]);
}
