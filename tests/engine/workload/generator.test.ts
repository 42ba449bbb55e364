import { describe, expect, it } from 'vitest';
import { createClock } from '@/engine/core/clock';
import { GB, KB } from '@/engine/core/units';
import { drawRequest } from '@/engine/workload/generator';
import {
  IO_SIZES_KB,
  defaultSettings,
  type ProfileName,
  type WorkloadSettings,
} from '@/engine/workload/profiles';
import { Pattern, createIoRequest, type IoRequest } from '@/engine/workload/request';
import { beginWorkloadStep, createWorkload, type Workload } from '@/engine/workload/workload';
import { range } from '@/tests/support/io';
import { expectBetween } from '@/tests/support/matchers';

/** On a target of 400 slices. */
function workloadOf(profile: ProfileName, overrides: Partial<WorkloadSettings> = {}, sampling = 1) {
  const settings = { ...defaultSettings(profile, 100 * GB), ...overrides };
  return createWorkload(1, profile, settings, { seed: 1, sampling });
}

function draw(workload: Workload, count = 20_000): IoRequest[] {
  return range(count).map(() => {
    const request = createIoRequest();
    drawRequest(workload, request);
    return request;
  });
}

function shareOf(requests: IoRequest[], isCounted: (request: IoRequest) => boolean): number {
  return requests.filter(isCounted).length / requests.length;
}

/** The slices that random requests touched, busiest first, and what share the first `count` took. */
function hottest(requests: IoRequest[], count: number): { slices: number[]; share: number } {
  const random = requests.filter(({ pattern }) => pattern === Pattern.Random);
  const hits = new Map<number, number>();
  for (const { position } of random) hits.set(position, (hits.get(position) ?? 0) + 1);
  const slices = [...hits.keys()].sort((a, b) => hits.get(b)! - hits.get(a)!).slice(0, count);
  return { slices, share: shareOf(random, ({ position }) => slices.includes(position)) };
}

const addressOf = ({ position, chunk, offsetBytes }: IoRequest) =>
  (position * 4096 + chunk) * 64 * KB + offsetBytes;

describe('profiles', () => {
  it.each([
    ['oltp', 0.7, 8, 0, 320],
    ['vdi', 0.3, 4, 0, 160],
    ['fileServer', 0.8, 32, 0.3, 240],
    ['backup', 1, 256, 1, 400],
    ['uniform', 0.7, 8, 0, 400],
  ] as const)(
    '%s reads %d, in %i KB, %d in sequence, over %i slices',
    (name, reads, kb, sequential, slices) => {
      const requests = draw(workloadOf(name, {}, 1024), 100_000);
      expect(shareOf(requests, (r) => !r.isWrite)).toBeCloseTo(reads, 1.6);
      expect(shareOf(requests, (r) => r.pattern === Pattern.Sequential)).toBeCloseTo(
        sequential,
        1.6,
      );
      expect(shareOf(requests, (r) => r.lengthBytes * r.spanChunks === kb * KB)).toBe(1);
      expect(Math.max(...requests.map(({ position }) => position))).toBe(slices - 1);
    },
  );

  it.each([
    ['oltp', 64, 0.87, 0.94],
    ['vdi', 32, 0.83, 0.93],
    ['fileServer', 48, 0.65, 0.75],
    ['uniform', 80, 0.2, 0.26],
  ] as const)(
    '%s sends its hottest fifth (%i slices) %d to %d of its I/O',
    (name, fifth, low, high) => {
      expectBetween(hottest(draw(workloadOf(name)), fifth).share, low, high);
    },
  );
});

describe('overrides', () => {
  it.each([0, 0.25, 1])('a read share of %d', (readShare) => {
    const share = shareOf(draw(workloadOf('oltp', { readShare })), ({ isWrite }) => !isWrite);
    expect(share).toBeCloseTo(readShare, 1.6);
  });

  it.each(IO_SIZES_KB)('requests of %i KB are aligned, and stay inside a slice', (ioSizeKB) => {
    for (const sampling of [1, 4, 4096]) {
      const workload = workloadOf('oltp', { ioSizeKB, sequentialShare: 0.5 }, sampling);
      const isSound = (request: IoRequest): boolean =>
        request.lengthBytes * request.spanChunks === ioSizeKB * KB &&
        addressOf(request) % (request.lengthBytes * workload.shape.runChunks) === 0 &&
        request.offsetBytes + request.lengthBytes <= 64 * KB &&
        request.chunk + workload.shape.runChunks <= 4096 / sampling;
      expect(shareOf(draw(workload, 1000), isSound)).toBe(1);
    }
  });

  it.each([0.25, 2.5, 9])('a working set of %d GB is all touched, and no more', (workingSetGB) => {
    const { slices } = hottest(draw(workloadOf('oltp', { workingSetGB })), Infinity);
    expect(slices.sort((a, b) => a - b)).toEqual(range(4 * workingSetGB));
  });

  it('more skew narrows the hot set, but never to a few chunks', () => {
    const draws = [0, 0.5, 1, 1.5, 2].map((skew) => draw(workloadOf('uniform', { skew })));
    const shares = draws.map((requests) => hottest(requests, 40).share);
    shares.slice(1).forEach((share, index) => expect(share).toBeGreaterThan(shares[index] + 0.08));
    const chunks = new Set(draws[4].map(({ position, chunk }) => position * 4096 + chunk));
    expect(chunks.size).toBeGreaterThan(10_000);
  });

  it('sequential reads and writes each run from end to end, and start again', () => {
    const overrides = { sequentialShare: 1, readShare: 0.5, workingSetGB: 0.5 };
    const requests = draw(workloadOf('backup', overrides), 5000);
    for (const isWrite of [false, true]) {
      const addresses = requests.filter((request) => request.isWrite === isWrite).map(addressOf);
      expect(addresses.length).toBeGreaterThan(2048);
      expect(addresses).toEqual(addresses.map((_, index) => (index % 2048) * 256 * KB));
    }
  });

  it('zero fill is a share of the writes only', () => {
    const requests = draw(workloadOf('vdi', { zeroFillShare: 0.4 }));
    const isZeroFill = ({ pattern }: IoRequest) => pattern === Pattern.ZeroFill;
    const [reads, writes] = [false, true].map((kind) => requests.filter((r) => r.isWrite === kind));
    expect(shareOf(writes, isZeroFill)).toBeCloseTo(0.4, 1.6);
    expect(shareOf(reads, isZeroFill)).toBe(0);
  });

  it.each([
    [0, 0.8, 1],
    [0.1, 0.35, 0.6],
    [0.5, 0, 0],
  ])('a drift of %d a day keeps %d to %d of the hottest fifth', (driftPerDay, low, high) => {
    const workload = workloadOf('uniform', { skew: 1, driftPerDay });
    const before = hottest(draw(workload), 80).slices;
    const clock = createClock(0, 'UTC');
    for (let step = 0; step < 8640; step++) beginWorkloadStep(workload, clock);
    const kept = hottest(draw(workload), 80).slices.filter((slice) => before.includes(slice));
    expectBetween(kept.length / 80, low, high);
  });
});
