import type { Case } from './rigs';

type Host = Case['hosts'][number];
type Hardware = Pick<Case, 'drive' | 'raid' | 'width' | 'groups'>;

const sas = (groups: number): Hardware => ({ drive: '10K', raid: 'RAID 5', width: '4+1', groups });
const WIDE: Hardware = { drive: '15K', raid: 'RAID 5', width: '8+1', groups: 1 };
const MIRRORS: Hardware = { drive: '15K', raid: 'RAID 1/0', width: '4+4', groups: 1 };
const NL: Hardware = { drive: 'NL-SAS', raid: 'RAID 6', width: '6+2', groups: 1 };
const FLASH: Hardware = { drive: 'flash', raid: 'RAID 5', width: '4+1', groups: 1 };

/** A settling time, and then the time that is measured. */
function host(
  iops: number,
  depth: number,
  readShare: number,
  [settle, seconds] = [20, 200],
  sizeKB = 8,
): Host {
  return {
    depth,
    readShare,
    sizeKB,
    phases: [settle, seconds].map((each) => ({ seconds: each, iops })),
  };
}

function burst(
  depth: number,
  readShare: number,
  ...phases: [seconds: number, iops: number][]
): Host {
  return {
    depth,
    readShare,
    sizeKB: 8,
    phases: phases.map(([seconds, iops]) => ({ seconds, iops })),
  };
}

function describeHost({ phases, depth, readShare, sizeKB }: Host): string {
  const rates = [...new Set(phases.map(({ iops }) => iops))].join(' and ');
  return `${rates} IOPS of ${sizeKB} KB, ${100 * readShare}% reads, depth ${depth}`;
}

function on(hardware: Hardware, hosts: Host | Host[], more: Partial<Case> = {}): Case {
  const { drive, raid, width, groups } = hardware;
  const name = `${groups} × ${raid} (${width}) ${drive}: ${[hosts].flat().map(describeHost).join('; ')}`;
  return { name, ...hardware, hosts: [hosts].flat(), ...more };
}

const THROUGH = { writeCache: false };
const REBUILD = { rebuild: true };
/** Long enough for the write cache to fill first. */
const FULL: [number, number] = [400, 200];

export const CASES: Record<string, Case[]> = {
  reads: [
    ...[200, 460, 700, 840, 2800].map((iops) => on(sas(1), host(iops, 32, 1))),
    ...[1, 2, 4, 8, 256].map((depth) => on(sas(1), host(2800, depth, 1))),
    ...[
      [2300, 46],
      [3700, 74],
      [5000, 100],
      [9000, 16],
    ].map(([iops, depth]) => on(sas(5), host(iops, depth, 1, [10, 60]))),
    on(NL, host(600, 32, 1)),
    on(NL, host(1500, 64, 1)),
    on(sas(2), host(1200, 32, 1, [20, 200], 64)),
    on(FLASH, host(40_000, 64, 1, [10, 10])),
  ],
  'mixed workloads': [
    ...[200, 500, 750].map((iops) => on(sas(2), host(iops, 32, 0.7))),
    on(sas(1), host(1500, 32, 0.3, FULL)),
    on(sas(1), host(1500, 128, 0.5, [500, 200])),
    on(MIRRORS, host(900, 32, 0.5)),
    on(NL, host(220, 32, 0.7)),
    on(sas(2), [host(4000, 64, 1), host(150, 32, 1)]),
    on(sas(2), [host(4000, 48, 1), host(4000, 8, 1)]),
    on(sas(2), [host(500, 32, 1), host(200, 32, 0)]),
    on(sas(1), [host(100, 32, 1, FULL), host(1500, 32, 0, FULL)]),
    on(sas(1), [host(2000, 24, 1, FULL), host(1500, 32, 0, FULL)]),
  ],
  'RAID writes with no write cache': [
    ...[
      [40, 32],
      [140, 32],
      [700, 1],
      [700, 8],
      [700, 64],
    ].map(([iops, depth]) => on(sas(1), host(iops, depth, 0), THROUGH)),
    ...[
      [400, 32],
      [2500, 4],
      [2500, 32],
    ].map(([iops, depth]) => on(MIRRORS, host(iops, depth, 0), THROUGH)),
    ...[
      [70, 32],
      [400, 2],
      [400, 32],
    ].map(([iops, depth]) => on(NL, host(iops, depth, 0), THROUGH)),
    on(WIDE, host(600, 32, 0.7), THROUGH),
    on(WIDE, host(3000, 32, 0.7), THROUGH),
  ],
  rebuilds: [
    ...[
      [60, 32],
      [200, 32],
      [300, 32],
      [1500, 4],
      [1500, 32],
    ].map(([iops, depth]) => on(sas(1), host(iops, depth, 1), REBUILD)),
    on(sas(1), host(200, 32, 0.7), REBUILD),
    on(sas(3), host(800, 32, 1), REBUILD),
    on(sas(3), host(5000, 64, 1), REBUILD),
    on(WIDE, host(400, 32, 1), REBUILD),
    on(NL, host(150, 32, 1), REBUILD),
    on(NL, host(1500, 32, 1), REBUILD),
    on(MIRRORS, host(500, 32, 1), REBUILD),
    on(MIRRORS, host(3000, 32, 1), REBUILD),
  ],
  // Requests that waited for room finish just after a burst, so the ten seconds that follow one are left out.
  bursts: [
    on(sas(2), burst(40, 0, [30, 100], [30, 2000], [300, 100]), { measured: [1, 2] }),
    on(sas(2), burst(40, 0, [30, 100], [120, 2000], [60, 2000], [10, 100], [300, 100]), {
      measured: [1, 2, 4],
    }),
    on(sas(2), burst(64, 0.3, [30, 200], [30, 2500], [400, 200]), { measured: [1, 2] }),
    on(NL, burst(32, 0, [30, 50], [200, 800], [10, 50], [60, 50]), { measured: [1, 3] }),
    on(sas(1), burst(32, 1, [60, 200], [30, 3000], [60, 200]), { measured: [1, 2] }),
    on(
      sas(2),
      [
        burst(32, 1, [30, 300], [30, 300], [240, 300]),
        burst(40, 0, [30, 50], [30, 2000], [240, 50]),
      ],
      { measured: [1, 2] },
    ),
  ],
};
