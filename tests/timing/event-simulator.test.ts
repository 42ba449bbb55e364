import { describe, expect, it } from 'vitest';
import { simulate, type Rig } from './support/event-simulator';

/** 8 KB take 1 ms to transfer, so an operation takes 5 ms on average, and a drive does 200 a second. */
const DRIVE = { readMs: 4, writeMs: 4, MBps: 8000 / 1024, lanes: 1 };
const FLOOD = 20_000;

function host(depth: number, readShare: number, ...phases: [seconds: number, iops: number][]) {
  return {
    depth,
    readShare,
    sizeKB: 8,
    phases: phases.map(([seconds, iops]) => ({ seconds, iops })),
  };
}

function run(changes: Partial<Rig> & Pick<Rig, 'hosts'>, seed = 1) {
  const rig: Rig = {
    groups: 1,
    raid: 'RAID 5',
    width: 6,
    drive: DRIVE,
    frontMs: { read: 0, write: 0 },
    writeCache: null,
    rebuild: null,
    ...changes,
  };
  const outcome = simulate(rig, seed);
  return { ...outcome, first: outcome.phases[0][0] };
}

function expectNear(actual: number, expected: number, tolerance = 0.02) {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThan(tolerance);
}

describe('the event simulator', () => {
  it.each([0.3, 0.7])('follows Pollaczek-Khinchine on one drive at a load of %d', (load) => {
    const { first, utilization } = run({ width: 1, hosts: [host(1e6, 1, [1000, load * 200])] });
    const meanSquare = 5 ** 2 + 8 ** 2 / 12;
    expectNear(first.responseTimeMs, 5 + ((load / 5) * meanSquare) / (2 * (1 - load)), 0.03);
    expectNear(first.iops, load * 200);
    expectNear(utilization, load);
  });

  it('never makes a host of depth 1 wait', () => {
    const { first } = run({
      raid: 'RAID 1/0',
      drive: { ...DRIVE, writeMs: 6 },
      frontMs: { read: 1, write: 2 },
      hosts: [host(1, 0.5, [200, 1000])],
    });
    expectNear(first.readMs, 1 + 5);
    // The later of two uniform times lies two thirds of the way up their range.
    expectNear(first.writeMs, 2 + 1 + 12 * (2 / 3));
  });

  it.each([1, 4])('saturates at lanes over service time, with %d to a drive', (lanes) => {
    const { first } = run({
      groups: 2,
      width: 3,
      drive: { ...DRIVE, lanes },
      hosts: [host(3000, 1, [20, FLOOD])],
    });
    expectNear(first.iops, (6 * lanes * 1000) / (4 + lanes));
  });

  it.each([
    ['RAID 1/0', 2],
    ['RAID 5', 4],
    ['RAID 6', 6],
  ] as const)('pays for a %s write with %d operations', (raid, penalty) => {
    const { first, utilization } = run({ raid, groups: 2, hosts: [host(64, 0, [50, 200])] });
    expectNear((utilization * 12 * 200) / first.iops, penalty, 0.01);
  });

  // In sixths: the failed drive holds the data, holds a parity or mirror, or is not involved.
  it.each([
    ['RAID 1/0', 'read', 1],
    ['RAID 5', 'read', (5 + 5 * 1) / 6],
    ['RAID 6', 'read', (4 + 5 * 1) / 6],
    ['RAID 1/0', 'write', (1 + 1 + 4 * 2) / 6],
    ['RAID 5', 'write', (5 + 1 + 4 * 4) / 6],
    ['RAID 6', 'write', (5 + 2 * 4 + 3 * 6) / 6],
  ] as const)('works round a failed drive in a %s %s', (raid, kind, operations) => {
    const { first, utilization, rebuildMBps } = run({
      raid,
      rebuild: { stripKB: 8, floor: 0 },
      hosts: [host(64, kind === 'read' ? 1 : 0, [100, 150])],
    });
    const rebuildReads = ((raid === 'RAID 1/0' ? 1 : 5) * rebuildMBps * 1024) / 8;
    expectNear((utilization * 5 * 200 - rebuildReads) / first.iops, operations, 0.03);
  });

  it("obeys Little's law for each host", () => {
    const hosts = [host(4, 0.7, [20, FLOOD]), host(32, 0.2, [20, FLOOD])];
    run({ hosts, frontMs: { read: 1, write: 2 } }).phases[0].forEach((result, i) => {
      expectNear((result.iops * result.responseTimeMs) / 1000, hosts[i].depth, 0.01);
    });
  });

  it('drops the backlog of a host when a phase ends', () => {
    const { phases } = run({ hosts: [host(8, 1, [2, FLOOD], [1, 0], [1, 0])] });
    expect(phases[1][0].iops).toBe(8);
    expect(phases[2][0]).toEqual({ iops: 0, responseTimeMs: 0, readMs: 0, writeMs: 0 });
  });

  it('absorbs writes until the cache is full, and then runs at the drain rate', () => {
    // 2000 writes a second come and 300 go, so room for 10,000 lasts nearly 6 seconds.
    const { first, phases } = run({
      frontMs: { read: 0, write: 0.5 },
      writeCache: { bytes: 10_000 * 8192, operationsPerLane: { empty: 64, full: 64 } },
      hosts: [host(16, 0, [5, 2000], [5, 2000], [40, 2000])],
    });
    expectNear(first.iops, 2000, 0.03);
    expect(first.writeMs).toBeCloseTo(0.5);
    expectNear(phases[1][0].iops * 5, 10_000 + 10 * 300 - first.iops * 5, 0.05);
    expectNear(phases[2][0].iops, 300, 0.03);
    expectNear(phases[2][0].writeMs, (16 * 1000) / 300, 0.03);
  });

  it.each(['RAID 1/0', 'RAID 6'] as const)('rebuilds idle %s at the speed of a drive', (raid) => {
    const { rebuildMBps, utilization } = run({
      raid,
      drive: { ...DRIVE, lanes: 2 },
      rebuild: { stripKB: 64, floor: 0.2 },
      hosts: [host(1, 1, [50, 0])],
    });
    expectNear(rebuildMBps, (2 * (64 / 1024) * 1000) / (4 + 2 * 8));
    expectNear(utilization, raid === 'RAID 1/0' ? 1 / 5 : 1, 1e-6);
  });

  it('keeps the floor of a rebuild under saturation', () => {
    const { rebuildMBps, first } = run({
      raid: 'RAID 1/0',
      width: 2,
      rebuild: { stripKB: 64, floor: 0.2 },
      hosts: [host(64, 1, [200, 1000])],
    });
    expectNear(rebuildMBps, (0.2 * (64 / 1024) * 1000) / (4 + 8));
    expectNear(first.iops, 0.8 * 200);
  });

  it('gives the same result for the same seed, and another for another', () => {
    const rig = { hosts: [host(8, 0.5, [2, 300])], rebuild: { stripKB: 64, floor: 0.2 } };
    expect(run(rig, 7)).toEqual(run(rig, 7));
    expect(run(rig, 7)).not.toEqual(run(rig, 8));
  });
});
