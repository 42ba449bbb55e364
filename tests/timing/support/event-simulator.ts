/**
 * An event-driven array in which each request really waits at each drive. It is the yardstick for
 * the analytic timing model, so it shares no code with it. Times are in milliseconds.
 */

export interface Rig {
  /** Equal RAID groups. Each request picks one, and a data position in it, uniformly. */
  groups: number;
  raid: 'RAID 1/0' | 'RAID 5' | 'RAID 6';
  /** Drives in a group. In RAID 1/0, neighbours 0-1, 2-3 ... are mirrors. */
  width: number;
  drive: { readMs: number; writeMs: number; MBps: number; lanes: number };
  /** A fixed delay for every host request (processor, port, mirror), with no queueing. */
  frontMs: { read: number; write: number };
  /** Null means write-through. Destaging goes deeper in proportion as the cache fills. */
  writeCache: { bytes: number; operationsPerLane: { empty: number; full: number } } | null;
  /** Drive 0 of group 0 has failed at time 0, and the rebuild lasts for the whole run. */
  rebuild: { stripKB: number; floor: number } | null;
  /** All hosts have the same phase lengths. */
  hosts: {
    depth: number;
    readShare: number;
    sizeKB: number;
    phases: { seconds: number; iops: number }[];
  }[];
}

/** A mean over no requests is 0. */
export interface PhaseResult {
  iops: number;
  responseTimeMs: number;
  readMs: number;
  writeMs: number;
}

export interface Outcome {
  /** By phase, then by host. */
  phases: PhaseResult[][];
  /** The mean rate at which the rebuild reads one of the drives that it needs. */
  rebuildMBps: number;
  /** The mean of the working lanes over the run, rebuild reads included. */
  utilization: number;
}

type Action = () => void;

/** The drives that a request reads in parallel, and those that it then writes in parallel. */
interface Plan {
  reads: number[];
  writes: number[];
}

/** A plan under way. `pending` counts the unfinished operations of its present stage. */
interface Job {
  pending: number;
  writes: number[];
  sizeKB: number;
  isDestage: boolean;
  done: Action;
}

const NONE: number[] = [];

/** sfc32, whose 128 bits of state keep the runs of neighbouring seeds apart. */
function seededRandom(seed: number): () => number {
  const state = Int32Array.of(0x9e3779b9, 0x243f6a88, seed, 1);
  const next = () => {
    const sum = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + sum;
    return (sum >>> 0) / 2 ** 32;
  };
  for (let i = 0; i < 20; i++) next();
  return next;
}

/** A linked list, because Array.shift is slow once a queue is long. */
class Queue<T> {
  private head: Link<T> | null = null;
  private tail: Link<T> | null = null;

  get first(): T | undefined {
    return this.head?.item;
  }

  push(item: T): void {
    const link = { item, next: null };
    if (this.head) this.tail!.next = link;
    else this.head = link;
    this.tail = link;
  }

  shift(): T {
    const { item, next } = this.head!;
    this.head = next;
    return item;
  }
}
type Link<T> = { item: T; next: Link<T> | null };

/** The time, and a binary heap of what is to happen. */
class Clock {
  now = 0;
  private size = 0;
  private readonly times: number[] = [];
  private readonly actions: Action[] = [];

  after(ms: number, action: Action): void {
    const { times, actions } = this;
    const time = this.now + ms;
    let at = this.size++;
    for (let parent; at > 0 && times[(parent = (at - 1) >> 1)] > time; at = parent) {
      times[at] = times[parent];
      actions[at] = actions[parent];
    }
    times[at] = time;
    actions[at] = action;
  }

  runUntil(end: number): void {
    const { times, actions } = this;
    while (this.size > 0 && times[0] < end) {
      this.now = times[0];
      const action = actions[0];
      const last = --this.size;
      let at = 0;
      for (let child = 1; child < last; at = child, child = 2 * at + 1) {
        if (child + 1 < last && times[child + 1] < times[child]) child++;
        if (times[child] >= times[last]) break;
        times[at] = times[child];
        actions[at] = actions[child];
      }
      times[at] = times[last];
      actions[at] = actions[last];
      action();
    }
    this.now = end;
  }
}

/** Which drives a request touches. Drives are numbered through the rig, so the failed one is 0. */
function createLayout({ groups, raid, width, rebuild }: Rig, pick: (count: number) => number) {
  const hasFailed = (drive: number) => rebuild !== null && drive === 0;
  const working = (drives: number[]) => (rebuild ? drives.filter((drive) => drive !== 0) : drives);
  const survivors = Array.from({ length: width - 1 }, (_, i) => i + 1);

  /** Rotation makes any other drive of the group as likely to hold the stripe's parity. */
  function parityOf(data: number): number[] {
    const first = data - (data % width);
    const p = 1 + pick(width - 1);
    if (raid === 'RAID 5') return [first + ((data + p) % width)];
    const q = 1 + pick(width - 2);
    return [first + ((data + p) % width), first + ((data + (q < p ? q : q + 1)) % width)];
  }

  function read(): Plan {
    const data = pick(groups * width);
    if (!hasFailed(data)) return { reads: [data], writes: NONE };
    if (raid === 'RAID 1/0') return { reads: [1], writes: NONE };
    // RAID 6 has one survivor more than it needs.
    const spared = raid === 'RAID 6' ? survivors[pick(width - 1)] : 0;
    return { reads: survivors.filter((drive) => drive !== spared), writes: NONE };
  }

  function write(): Plan {
    const data = pick(groups * width);
    if (raid === 'RAID 1/0') return { reads: NONE, writes: working([data, data ^ 1]) };
    const parity = working(parityOf(data));
    if (hasFailed(data)) {
      return { reads: survivors.filter((drive) => !parity.includes(drive)), writes: parity };
    }
    const drives = [data, ...parity];
    return { reads: parity.length > 0 ? drives : NONE, writes: drives };
  }

  return { read, write, rebuildSources: !rebuild ? NONE : raid === 'RAID 1/0' ? [1] : survivors };
}

export function simulate(rig: Rig, seed: number): Outcome {
  const { drive, frontMs, writeCache, rebuild } = rig;
  const random = seededRandom(seed);
  const pick = (count: number) => Math.floor(random() * count);
  const clock = new Clock();
  const layout = createLayout(rig, pick);
  const phaseSeconds = rig.hosts[0]?.phases.map(({ seconds }) => seconds) ?? [];
  const runMs = phaseSeconds.reduce((sum, seconds) => sum + seconds * 1000, 0);
  const workingLanes = (rig.groups * rig.width - (rebuild ? 1 : 0)) * drive.lanes;
  const transferMs = (sizeKB: number) => (drive.lanes * sizeKB * 1000) / (drive.MBps * 1024);
  const serviceMs = (accessMs: number, sizeKB: number) =>
    accessMs * 2 * random() + transferMs(sizeKB);
  const stripKB = rebuild?.stripKB ?? 0;
  const meanStripMs = drive.readMs + transferMs(stripKB);
  const creditPerMs = rebuild ? rebuild.floor / (1 - rebuild.floor) : 0;
  const totals = { busyMs: 0, strips: 0 };

  /** Returns the way to queue an operation on a new lane. */
  function createLane(rebuilds: boolean) {
    const waiting = new Queue<{ job: Job; ms: number }>();
    const lane = { busy: false, credit: 0, job: null as Job | null };

    function serveNext() {
      const isEmpty = !waiting.first;
      lane.busy = rebuilds || !isEmpty;
      if (!lane.busy) return;
      let ms: number;
      if (rebuilds && (isEmpty || lane.credit >= meanStripMs)) {
        lane.job = null;
        ms = serviceMs(drive.readMs, stripKB);
        // Time that nobody else wants is free, even when the rebuild is owed some.
        if (!isEmpty) lane.credit -= ms;
      } else {
        const operation = waiting.shift();
        lane.job = operation.job;
        ms = operation.ms;
        if (rebuilds) lane.credit += ms * creditPerMs;
      }
      totals.busyMs += Math.min(ms, runMs - clock.now);
      clock.after(ms, finish);
    }

    function finish() {
      const { job } = lane;
      // The lane chooses first: it cannot know of work that this completion will bring.
      serveNext();
      if (job) finishOperation(job);
      else totals.strips++;
    }

    if (rebuilds) serveNext();
    return (job: Job, ms: number) => {
      waiting.push({ job, ms });
      if (!lane.busy) serveNext();
    };
  }

  const lanes = Array.from({ length: rig.groups * rig.width * drive.lanes }, (_, lane) =>
    createLane(layout.rebuildSources.includes(Math.floor(lane / drive.lanes))),
  );

  function startStage(job: Job, drives: number[], accessMs: number) {
    job.pending = drives.length;
    if (job.isDestage) destageOperations += drives.length;
    for (const index of drives) {
      lanes[index * drive.lanes + pick(drive.lanes)](job, serviceMs(accessMs, job.sizeKB));
    }
  }

  function startWrites(job: Job) {
    startStage(job, job.writes, drive.writeMs);
    job.writes = NONE;
  }

  function startJob({ reads, writes }: Plan, sizeKB: number, isDestage: boolean, done: Action) {
    const job = { pending: 0, writes, sizeKB, isDestage, done };
    if (reads.length > 0) startStage(job, reads, drive.readMs);
    else startWrites(job);
  }

  function finishOperation(job: Job) {
    if (job.isDestage) destageOperations--;
    if (--job.pending === 0) {
      if (job.writes.length > 0) startWrites(job);
      else job.done();
    }
    if (job.isDestage) runCache();
  }

  const waitingForRoom = new Queue<{ sizeKB: number; done: Action }>();
  const dirty = new Queue<{ sizeKB: number }>();

  let roomKB = (writeCache?.bytes ?? 0) / 1024;
  let destageOperations = 0;

  function destageLimit() {
    const {
      bytes,
      operationsPerLane: { empty, full },
    } = writeCache!;
    return workingLanes * (full - ((full - empty) * roomKB * 1024) / bytes);
  }

  function runCache() {
    while (waitingForRoom.first && waitingForRoom.first.sizeKB <= roomKB) {
      const write = waitingForRoom.shift();
      roomKB -= write.sizeKB;
      dirty.push(write);
      write.done();
    }
    while (dirty.first && destageOperations < destageLimit()) {
      const { sizeKB } = dirty.shift();
      startJob(layout.write(), sizeKB, true, () => (roomKB += sizeKB));
    }
  }

  function submit(isRead: boolean, sizeKB: number, complete: Action) {
    const done = () => clock.after(isRead ? frontMs.read : frontMs.write, complete);
    if (isRead || !writeCache) {
      startJob(isRead ? layout.read() : layout.write(), sizeKB, false, done);
    } else {
      waitingForRoom.push({ sizeKB, done });
      runCache();
    }
  }

  function createHost({ depth, readShare, sizeKB, phases }: Rig['hosts'][number]) {
    const newTally = () => ({ reads: 0, readMs: 0, writes: 0, writeMs: 0 });
    let tally = newTally();
    let [iops, phaseEnd, outstanding, backlog] = [0, 0, 0, 0];
    let isExpecting = false;

    function issueAndExpect() {
      for (; backlog > 0 && outstanding < depth; backlog--) issue();
      // Arrivals have no memory, so pausing them at a full backlog is the same as dropping them.
      if (isExpecting || backlog >= iops) return;
      isExpecting = true;
      const gapMs = (-Math.log(1 - random()) * 1000) / iops;
      if (clock.now + gapMs < phaseEnd) clock.after(gapMs, arrive);
    }

    function arrive() {
      isExpecting = false;
      backlog++;
      issueAndExpect();
    }

    function issue() {
      const isRead = random() < readShare;
      const issuedAt = clock.now;
      outstanding++;
      submit(isRead, sizeKB, () => {
        if (isRead) {
          tally.reads++;
          tally.readMs += clock.now - issuedAt;
        } else {
          tally.writes++;
          tally.writeMs += clock.now - issuedAt;
        }
        outstanding--;
        issueAndExpect();
      });
    }

    function beginPhase(phase: number, end: number) {
      [iops, phaseEnd, backlog, isExpecting] = [phases[phase].iops, end, 0, false];
      tally = newTally();
      issueAndExpect();
    }

    function result(seconds: number): PhaseResult {
      const { reads, readMs, writes, writeMs } = tally;
      return {
        iops: ratio(reads + writes, seconds),
        responseTimeMs: ratio(readMs + writeMs, reads + writes),
        readMs: ratio(readMs, reads),
        writeMs: ratio(writeMs, writes),
      };
    }

    return { beginPhase, result };
  }

  const hosts = rig.hosts.map(createHost);
  const phases = phaseSeconds.map((seconds, phase) => {
    const end = clock.now + seconds * 1000;
    for (const host of hosts) host.beginPhase(phase, end);
    clock.runUntil(end);
    return hosts.map((host) => host.result(seconds));
  });

  return {
    phases,
    rebuildMBps: ratio(
      (totals.strips * stripKB) / 1024,
      (layout.rebuildSources.length * runMs) / 1000,
    ),
    utilization: ratio(totals.busyMs, workingLanes * runMs),
  };
}

function ratio(amount: number, per: number): number {
  return per > 0 ? amount / per : 0;
}
