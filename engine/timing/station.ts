import { STEP_MS } from '../core/clock';
import { MB, SECOND_MS } from '../core/units';

/**
 * A place where requests queue: a RAID group's drives, a processor's cores, some ports or a link.
 * Each of its servers has a queue of its own, and gets an even part of the load.
 */
export interface Station {
  servers: number;
  /** The weight of its share where data is spread evenly over several. A failure leaves it alone. */
  size: number;
  /** What a read and a write cost it now, and how long a read takes, over the same when whole. */
  readWork: number;
  writeWork: number;
  readDelay: number;
  /** Servers of its own that have more than an even load, such as the twin of a lost mirror. */
  hotSpot: Station | null;
  /** The part of its requests that these servers get, and not its hot spot. */
  portion: number;
  /** From the latest step: how long a newcomer would wait, and how busy it is, without and with chores. */
  waitMs: number;
  hostLoad: number;
  utilization: number;
  /** Null unless it has background work to do. */
  chores: Float64Array | null;
  /** Its place in the network that is being solved, or `NOT_PLACED`. */
  place: number;
}

/** A station whose time for a request follows from its size alone. */
export interface Channel extends Station {
  requestMs: number;
  msPerByte: number;
}

export const NOT_PLACED = -1;

/** The squared coefficient of variation of a service time: that of a platter's turn to a sector. */
const VARIABILITY = 1 / 3;

/** How much of a service is left, on average, for a request that arrives during it. */
export const RESIDUAL = (1 + VARIABILITY) / 2;

export function createStation(servers: number): Station {
  return {
    servers,
    size: servers,
    readWork: 1,
    writeWork: 1,
    readDelay: 1,
    hotSpot: null,
    portion: 1,
    waitMs: 0,
    hostLoad: 0,
    utilization: 0,
    chores: null,
    place: NOT_PLACED,
  };
}

export interface ChannelRating {
  servers: number;
  /** Both are for one server. */
  requestMs: number;
  MBps: number;
}

export function createChannel({ servers, requestMs, MBps }: ChannelRating): Channel {
  return Object.assign(createStation(servers), { requestMs, msPerByte: SECOND_MS / (MBps * MB) });
}

export function channelMs({ requestMs, msPerByte }: Channel, bytes: number): number {
  return requestMs + bytes * msPerByte;
}

export function stepCapacityMs({ servers }: Station): number {
  return servers * STEP_MS;
}

export function withHotSpots(stations: readonly Station[]): Station[] {
  return stations.flatMap((station) => (station.hotSpot ? [station, station.hotSpot] : [station]));
}

/** Over all of the servers of some stations. */
export function meanUtilization(stations: readonly Station[]): number {
  let busy = 0;
  let servers = 0;
  for (const station of stations) {
    busy += station.utilization * station.servers;
    servers += station.servers;
  }
  return servers > 0 ? busy / servers : 0;
}

/** The longest of some service times that run side by side, over their mean. */
export function slowestService(count: number): number {
  return (2 * count) / (count + 1);
}

/** The same for waits in as many queues, which vary more. */
export function slowestWait(count: number): number {
  return (2.9 * count) / (count + 1.9);
}

/** Of the requests that hosts send to some stations. */
export function meanWaitMs(stations: readonly Station[]): number {
  let waitMs = 0;
  let load = 0;
  for (const station of stations) {
    waitMs += station.waitMs * station.hostLoad * station.servers;
    load += station.hostLoad * station.servers;
  }
  return load > 0 ? waitMs / load : 0;
}
