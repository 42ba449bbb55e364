import type { Station } from './station';
import { Trend, followTrend, isSurprise, restartTrend, stayQuiet, type Batch } from './trend';

/**
 * What one kind of request costs, learnt from those that are tracked. The page tables decide where
 * each is served, and charge it there. A bank is a system's own number for like stations that share a
 * load, such as the RAID groups of a tier.
 */
export interface Costs {
  /** Since the last lesson: the tracked draws that were charged, and the requests that they stand for. */
  draws: number;
  requests: number;
  /** How many requests a draw usually stands for, or 0 until one has been seen. It varies in a trace, and in a drain. */
  drawSize: number;
  /** False until there is a first guess. */
  isKnown: boolean;
  /** Whether the last lesson changed the estimate by much. */
  isMoving: boolean;
  /** A row for each bank. */
  banks: Float64Array;
  /** For each bank of several stations: how often each has lately been visited. */
  visits: (Float64Array | null)[];
}

/** A system has at most this many banks. Two more rows follow, which have no station. */
export const BANKS = 4;
/** Time that passes with no queue, such as that of a hit in another node's memory. */
export const DELAY = BANKS;
/** Bytes of write cache that a write takes, which is none where it replaces dirty data. */
export const ROOM = BANKS + 1;
const ROWS = BANKS + 2;

/** What a request takes at a bank. Callers refill one object, so I/O allocates nothing. */
export interface Charge {
  isWrite: boolean;
  bytes: number;
  /** The servers' time, and the operations that it is made of. */
  busyMs: number;
  operations: number;
  /** How often the host waits in a queue for it, and how long it takes apart from that. */
  waits: number;
  serviceMs: number;
  /** The part of one access that it is, since a long access is charged a chunk at a time. */
  accesses: number;
}

export function createCharge(): Charge {
  return {
    isWrite: false,
    bytes: 0,
    busyMs: 0,
    operations: 0,
    waits: 0,
    serviceMs: 0,
    accesses: 1,
  };
}

export enum Cost {
  BusyMs,
  Operations,
  Waits,
  ServiceMs,
  Reads,
  Writes,
  ReadBytes,
  WriteBytes,
  /** How many draws were charged, and the sum of the squares of their `BusyMs`, which tells how noisy that is. */
  Events,
  Squares,
  Count,
}

/**
 * A row has the charges that are not yet learnt from, then their fading sums, and then the trend of
 * `BusyMs`. Only that moves quickly; the others are kept in proportion to it.
 */
const SUMS = Cost.Count;
/** The last draw that was charged, counted from 1, and what it has come to. */
const LAST_DRAW = 2 * Cost.Count;
const LAST_AMOUNT = LAST_DRAW + 1;
const TREND = LAST_AMOUNT + 1;
const ROW = TREND + Trend.Count;

const PROPORTION_EVENTS = 150;

const LESSON = { draws: 128, steps: 3, largeChange: 0.01 };

/** A guess counts for this many tracked requests, and what is in doubt for as few. */
const GUESS_WEIGHT = 2;

/** Visits are remembered for so many to each station, and for at least so many steps. */
const VISITS_KEPT = 100;
const VISIT_STEPS = 20;

export function createCosts(): Costs {
  return {
    draws: 0,
    requests: 0,
    drawSize: 0,
    isKnown: false,
    isMoving: false,
    banks: new Float64Array(ROWS * ROW),
    visits: Array.from({ length: BANKS }, () => null),
  };
}

/** For requests that the solver knows nothing of, such as probes. Nothing is learnt from it. */
export const unheeded = createCosts();

/** Whom the request in hand is charged to. Outside a workload's turn, that is nobody. */
export const meter = { payer: unheeded };

export function stopMetering(): void {
  meter.payer = unheeded;
}

/** `member` is the station's place in its bank. Without one, the bank shares it by size. */
export function charge(costs: Costs, bank: number, item: Charge, member = -1): void {
  const { banks } = costs;
  const at = bank * ROW;
  chargeAmount(costs, bank, item.busyMs);
  banks[at + Cost.Operations] += item.operations;
  banks[at + Cost.Waits] += item.waits;
  banks[at + Cost.ServiceMs] += item.serviceMs;
  banks[at + Cost.Reads + +item.isWrite] += item.accesses;
  banks[at + Cost.ReadBytes + +item.isWrite] += item.bytes;

  const visits = costs.visits[bank];
  if (visits !== null && member >= 0 && member < visits.length) visits[member] += 1;
}

/** For `DELAY` and `ROOM`, which have nothing else. */
export function chargeAmount({ banks, draws }: Costs, row: number, amount: number): void {
  const at = row * ROW;
  const isSameDraw = banks[at + LAST_DRAW] === draws && banks[at + Cost.Events] > 0;
  const before = isSameDraw ? banks[at + LAST_AMOUNT] : 0;
  banks[at + LAST_DRAW] = draws;
  banks[at + LAST_AMOUNT] = before + amount;
  banks[at + Cost.BusyMs] += amount;
  banks[at + Cost.Events] += +!isSameDraw;
  banks[at + Cost.Squares] += amount * (2 * before + amount);
}

/** The servers' time for one request at a bank, or its `DELAY` or `ROOM`. */
export function levelOf({ banks }: Costs, row: number): number {
  return banks[row * ROW + TREND + Trend.Level];
}

/** Fills `into`, by `Cost`, for so many requests. False if they do not go to the bank. */
export function costsOf(
  { banks }: Costs,
  bank: number,
  requests: number,
  into: Float64Array,
): boolean {
  const at = bank * ROW;
  const busyMs = requests * banks[at + TREND + Trend.Level];
  if (busyMs === 0) return false;
  const scale = busyMs / banks[at + SUMS];
  for (let cost = 0; cost < Cost.Events; cost++) into[cost] = scale * banks[at + SUMS + cost];
  return true;
}

const batch: Batch = { count: 0, mean: 0, eventSize: 0 };

/** False where there is nothing to follow. */
function fillBatch({ banks, draws, requests, drawSize }: Costs, at: number): boolean {
  if (banks[at] === 0 && banks[at + TREND + Trend.Level] === 0) return false;
  const eventAmount =
    (banks[at + Cost.Squares] + banks[at + SUMS + Cost.Squares]) / (banks[at] + banks[at + SUMS]);
  const size = drawSize || requests / draws;
  batch.count = requests / size;
  batch.mean = banks[at] / requests;
  // A few large draws weigh as much as many, and are no surer than a few.
  batch.eventSize = (eventAmount / size) * Math.max(1, batch.count / draws);
  return true;
}

/** Whether what has been charged so far shows that the estimate is wrong. */
export function isSurprised(costs: Costs): boolean {
  for (let at = 0; costs.draws > 0 && at < ROWS * ROW; at += ROW)
    if (fillBatch(costs, at) && isSurprise(costs.banks[at + TREND + Trend.Level], batch))
      return true;
  return false;
}

/** Learning has its cost, so while little changes a few draws wait for more, for some steps at most. */
export function learnWhenDue(costs: Costs, step: number): void {
  if (costs.isMoving || costs.draws >= LESSON.draws || step % LESSON.steps === 0) learn(costs);
}

/** Takes what has been charged into the estimate. */
export function learn(costs: Costs): void {
  const { banks, draws, requests } = costs;
  if (draws === 0 || requests === 0) return;
  const gain = costs.drawSize === 0 ? 1 : draws / (draws + PROPORTION_EVENTS);
  costs.drawSize += gain * (requests / draws - costs.drawSize);
  costs.isMoving = false;
  for (let at = 0; at < ROWS * ROW; at += ROW) {
    if (!fillBatch(costs, at)) {
      stayQuiet(banks, at + TREND, draws);
      continue;
    }
    const before = banks[at + TREND + Trend.Level];
    const isAfresh = followTrend(banks, at + TREND, batch);
    costs.isMoving ||=
      Math.abs(banks[at + TREND + Trend.Level] - before) > LESSON.largeChange * before;
    const events = banks[at + Cost.Events];
    if (events === 0) continue;

    const kept = isAfresh ? 0 : PROPORTION_EVENTS / (PROPORTION_EVENTS + events);
    for (let cost = 0; cost < Cost.Count; cost++) {
      banks[at + SUMS + cost] = banks[at + SUMS + cost] * kept + banks[at + cost];
      banks[at + cost] = 0;
    }
  }
  costs.draws = costs.requests = 0;
  for (const visits of costs.visits) if (visits !== null) fadeVisits(visits);
}

function fadeVisits(visits: Float64Array): void {
  let total = 0;
  for (let member = 0; member < visits.length; member++) total += visits[member];
  const kept = Math.max((VISITS_KEPT * visits.length) / total, 1 - 1 / VISIT_STEPS);
  for (let member = 0; kept < 1 && member < visits.length; member++) visits[member] *= kept;
}

/** Call before charging a first guess. */
export function clearCosts(costs: Costs): void {
  costs.banks.fill(0);
  for (const visits of costs.visits) visits?.fill(0);
  costs.draws = costs.requests = costs.drawSize = 0;
}

/** Takes what has been charged as the cost of so many requests, until tracked ones say otherwise. */
export function adoptGuess(costs: Costs, requests: number): void {
  const { banks } = costs;
  for (let at = 0; at < ROWS * ROW; at += ROW) {
    restartTrend(banks, at + TREND, banks[at] / requests, GUESS_WEIGHT);
    const scale = banks[at] > 0 ? 1 / requests : 0;
    // Its charges came with no draws, so it is taken to be one request.
    banks[at + Cost.Squares] = banks[at] * banks[at] * scale;
    for (let cost = 0; cost < Cost.Count; cost++) {
      banks[at + SUMS + cost] = banks[at + cost] * scale;
      banks[at + cost] = 0;
    }
  }
  costs.isKnown = true;
}

/** Keeps the estimate, but lets the next few requests overturn it. */
export function doubt({ banks, visits }: Costs): void {
  for (let at = 0; at < ROWS * ROW; at += ROW)
    restartTrend(banks, at + TREND, banks[at + TREND + Trend.Level], 4 * GUESS_WEIGHT);
  for (const counts of visits) counts?.forEach((count, member) => (counts[member] = count / 8));
}

/** Makes room to count visits to a bank of so many stations. */
export function fitVisits(costs: Costs, bank: number, members: number): void {
  const before = costs.visits[bank];
  if (members < 2 || before?.length === members) return;
  const visits = new Float64Array(members);
  if (before !== null && before.length < members) visits.set(before);
  costs.visits[bank] = visits;
}

/**
 * Fills `shares` with each station's part of a bank's load. A sample of even load is never quite even,
 * and its luckiest station would pass for a bottleneck. So the counts are believed only as far as they
 * are more uneven than chance would make them.
 */
export function shareOut(
  costs: Costs,
  bank: number,
  stations: readonly Station[],
  shares: number[],
): void {
  const visits = costs.visits[bank];
  const { length } = stations;
  if (length === 1) return void (shares[0] = 1);
  let size = 0;
  let total = 0;
  let unevenness = 0;
  for (let member = 0; member < length; member++) size += stations[member].size;
  for (let member = 0; member < length; member++) shares[member] = stations[member].size / size;
  if (visits?.length !== length) return;
  for (let member = 0; member < length; member++) total += visits[member];
  for (let member = 0; total > 0 && member < length; member++) {
    const gap = visits[member] - total * shares[member];
    unevenness += (gap * gap) / (total * shares[member]);
  }
  const byChance = length + 2 * Math.sqrt(length);
  if (unevenness <= byChance) return;
  const belief = 1 - (byChance * byChance) / (unevenness * unevenness);
  for (let member = 0; member < length; member++)
    shares[member] += belief * (visits[member] / total - shares[member]);
}
