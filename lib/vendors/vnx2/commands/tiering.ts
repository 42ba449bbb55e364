import { DateTime, Duration } from 'luxon';
import { isoTime } from '@/engine/core/clock';
import { sumOf } from '@/engine/core/collections';
import { enforce } from '@/engine/core/refusal';
import { HOUR_MS, MINUTE_MS, SECOND_MS, plural } from '@/engine/core/units';
import {
  RELOCATION_RATES,
  RELOCATION_RATE_LABELS,
  WEEKDAYS,
  type RelocationRate,
  type Weekday,
} from '@/engine/fast/vp/terms';
import type { FastVpView, MoveAmounts } from '@/engine/fast/vp/views';
import type { PoolView } from '@/engine/systems/vnx2/views/storage';
import type { Arguments } from '../../command-line/arguments';
import { isSame } from '../../command-line/language';
import {
  badUsage,
  change,
  command,
  field,
  printFields,
  type Context,
  type Field,
  type NaviCommand,
  type VnxArray,
} from '../declare';
import { NOT_APPLICABLE, enabled, gigabytes } from '../format';
import { homePools } from '../select';

const DAY_MINUTES = 24 * 60;
const USUAL_DURATION_MS = 8 * HOUR_MS;
const RATES = RELOCATION_RATES.join('|');
const WHICH = '[-poolId <poolId>] [-poolName <pool>]';
const SUNDAY_FIRST = [WEEKDAYS[6], ...WEEKDAYS.slice(0, 6)];

const shortDay = (day: Weekday): string => day[0].toUpperCase() + day.slice(1, 3);

function minutesOf(time: string): number | undefined {
  const [, hours, minutes] = /^(\d{1,3}):([0-5]\d)$/.exec(time) ?? [];
  return hours === undefined ? undefined : 60 * Number(hours) + Number(minutes);
}

const timeOfDay = (minutes: number): string =>
  Duration.fromObject({ minutes: minutes % DAY_MINUTES }).toFormat('hh:mm');

function windowMinutes({ startTime, endTime }: FastVpView['schedule']): number {
  return (minutesOf(endTime)! - minutesOf(startTime)! + DAY_MINUTES) % DAY_MINUTES;
}

/** Such as `2 days, 9 hours, 12 minutes`. */
function span(seconds: number): string {
  const { days, hours, minutes } = Duration.fromObject({
    minutes: Math.ceil(seconds / 60),
  }).shiftTo('days', 'hours', 'minutes');
  const parts = Object.entries({ day: days, hour: hours, minute: minutes }).filter(
    ([, count]) => count > 0,
  );
  return parts.map(([unit, count]) => plural(count, unit)).join(', ') || '0 minutes';
}

function moment(instant: string | null, { array }: Context): string {
  return instant
    ? DateTime.fromISO(instant, { zone: array.state.clock.timeZone }).toFormat('MM/dd/yy HH:mm')
    : NOT_APPLICABLE;
}

const settingFields: Field<FastVpView>[] = [
  field('-state', 'Auto-Tiering State', ({ status }) =>
    status === 'Paused' ? 'Paused' : 'Enabled',
  ),
  field('-rate', 'Relocation Rate', ({ rate }) => RELOCATION_RATE_LABELS[rate]),
  field('-schedule', 'Schedule Name', () => 'Default Schedule'),
  field('-schedule', 'Schedule State', ({ schedule }) => enabled(schedule.enabled)),
  field('-schedule', 'Default Schedule', () => 'Yes'),
  field('-schedule', 'Schedule Days', ({ schedule }) =>
    SUNDAY_FIRST.filter((day) => schedule.days.includes(day))
      .map(shortDay)
      .join(' '),
  ),
  field('-schedule', 'Schedule Start Time', ({ schedule }) => schedule.startTime.replace(/^0/, '')),
  field('-schedule', 'Schedule Stop Time', ({ schedule }) => schedule.endTime.replace(/^0/, '')),
  field('-schedule', 'Schedule Duration', ({ schedule }) => span(60 * windowMinutes(schedule))),
  field('-schedule', 'Storage Pools', (_, { array }) =>
    array
      .view('pools')
      .flatMap(({ name, relocation }) => (relocation.scheduled ? name : []))
      .join(', '),
  ),
];

const toMove = (label: string, amount: keyof MoveAmounts): Field<PoolView> =>
  field(null, `Data to Move ${label} (GBs)`, ({ tiers }) =>
    gigabytes(
      sumOf(tiers, (tier) => tier[amount]),
      2,
    ),
  );

const statusFields: Field<PoolView>[] = [
  field(null, 'Storage Pool Name', (pool) => pool.name),
  field(null, 'Storage Pool ID', (pool) => pool.number),
  field(null, 'Relocation Start Time', ({ relocation }, context) =>
    moment(relocation.lastStartedAt, context),
  ),
  field(null, 'Relocation Stop Time', ({ relocation }, context) =>
    moment(relocation.endsAt ?? relocation.lastEndedAt, context),
  ),
  field(null, 'Relocation Status', ({ relocation: { kind, status } }) =>
    kind || status === 'Failed' ? status : 'Inactive',
  ),
  field(null, 'Relocation Type', ({ relocation: { kind, scheduled } }) =>
    (kind ? kind === 'scheduled' : scheduled) ? 'Scheduled' : 'Manual',
  ),
  field(null, 'Relocation Rate', ({ relocation }) => RELOCATION_RATE_LABELS[relocation.rate]),
  toMove('Up', 'moveUpBytes'),
  toMove('Down', 'moveDownBytes'),
  toMove('Within Tiers', 'rebalanceBytes'),
  field(null, 'Data Movement Completed (GBs)', ({ relocation }) =>
    gigabytes(relocation.movedBytes, 2),
  ),
  field(null, 'Estimated Time to Complete', ({ relocation }) => span(relocation.estimatedSeconds)),
  field(null, 'Schedule Duration Remaining', ({ relocation: { endsAt } }, { array }) =>
    endsAt ? span((Date.parse(endsAt) - array.state.clock.nowMs) / SECOND_MS) : 'None',
  ),
];

function info(given: Arguments, context: Context): string[] {
  const fastVp = context.array.view('fast-vp');
  enforce(fastVp.refusals.modify);
  const asked = settingFields.filter((each) => given.has(each.switch!));
  const wantsPools = ['-opStatus', '-poolId', '-poolName'].some((name) => given.has(name));
  const showsAll = asked.length === 0 && !wantsPools;
  const settings = printFields(showsAll ? settingFields : asked, fastVp, context);
  const pools = showsAll || wantsPools ? homePools.some(given, context) : [];
  return [
    ...settings,
    ...(settings.length > 0 ? [''] : []),
    ...pools.flatMap((pool) => [...printFields(statusFields, pool, context), '']),
  ];
}

/** With `-all`, pools that the action does not apply to are passed over, unless that leaves none. */
function chosenPools(
  given: Arguments,
  array: VnxArray,
  action: 'startRelocation' | 'stopRelocation',
): PoolView[] {
  if (!given.has('-all')) return [homePools.one(given, array)];
  const able = array.view('pools').filter(({ refusals }) => !refusals[action]);
  return able.length > 0 ? able : array.view('pools').slice(0, 1);
}

const relocation = (
  action: string,
  options: string,
  summary: string,
  run: NaviCommand['run'],
): NaviCommand => ({
  ...command(`autotiering -relocation ${action}`, options, summary, run),
  glossary: { '-all': 'Every pool.' },
});

export const tieringCommands: NaviCommand[] = [
  {
    ...command(
      'autotiering -info',
      `[-state] [-rate] [-schedule] [-opStatus] ${WHICH}`,
      'Show the FAST VP settings, and what each pool has to move.',
      (given, context) => ({ lines: info(given, context) }),
    ),
    glossary: {
      '-state': 'Show the state.',
      '-rate': 'Show the rate.',
      '-schedule': 'Show the schedule.',
      '-opStatus': 'Show the pools.',
    },
  },
  relocation(
    '-start',
    `${WHICH} [-all] [-rate ${RATES}] [-duration <hh:mm>] [-o]`,
    'Start relocating now.',
    (given, { array }) => {
      const minutes = given.as('-duration', 'hours and minutes, such as 2:30', minutesOf);
      const endTime = isoTime(
        array.state.clock.nowMs + (minutes === undefined ? USUAL_DURATION_MS : minutes * MINUTE_MS),
      );
      const rate = given.choice<RelocationRate>('-rate');
      return change(
        chosenPools(given, array, 'startRelocation').map(({ id }) => ({
          type: 'pool.startRelocation',
          pool: id,
          rate,
          endTime,
        })),
        'Relocation will start, and may slow host I/O.',
      );
    },
  ),
  relocation('-stop', `${WHICH} [-all] [-o]`, 'Stop relocating.', (given, { array }) =>
    change(
      chosenPools(given, array, 'stopRelocation').map(({ id }) => ({
        type: 'pool.stopRelocation',
        pool: id,
      })),
      'Relocation will stop.',
    ),
  ),
  relocation('-pause', '[-o]', 'Hold every relocation.', () => change({ type: 'fastVp.pause' })),
  relocation('-resume', '[-o]', 'Let relocations go on.', () => change({ type: 'fastVp.resume' })),
  command('autotiering -setRate', `-rate ${RATES} [-o]`, 'Set the relocation rate.', (given) =>
    change({ type: 'fastVp.modify', rate: given.choice<RelocationRate>('-rate') }),
  ),
  command('autotiering -schedule -enable', '[-o]', 'Relocate in the window.', () =>
    change({ type: 'fastVp.modify', scheduleEnabled: true }),
  ),
  command('autotiering -schedule -disable', '[-o]', 'Relocate only when told to.', () =>
    change({ type: 'fastVp.modify', scheduleEnabled: false }),
  ),
  command(
    'autotiering -schedule -modify',
    '[-days <days>] [-starttime <hh:mm>] [-durationHours <hours>] [-durationMinutes <minutes>] [-o]',
    'Change the window.',
    (given, { array }) => {
      const { schedule } = array.view('fast-vp');
      const start =
        given.as('-starttime', 'a time such as 22:00', (text) =>
          minutesOf(text)! < DAY_MINUTES ? minutesOf(text) : undefined,
        ) ?? minutesOf(schedule.startTime)!;
      const [hours, minutes] = [given.integer('-durationHours'), given.integer('-durationMinutes')];
      const length =
        (hours ?? minutes) === undefined
          ? windowMinutes(schedule)
          : 60 * (hours ?? 0) + (minutes ?? 0);
      if (length === 0 || length >= DAY_MINUTES)
        badUsage('The window must be longer than nothing, and shorter than 24 hours.');
      const days = given.listOf('-days', 'days such as Mon,Tue', (text) =>
        WEEKDAYS.find((day) => isSame(shortDay(day), text) || isSame(day, text)),
      );
      return change({
        type: 'fastVp.modify',
        days,
        startTime: timeOfDay(start),
        endTime: timeOfDay(start + length),
      });
    },
  ),
];
