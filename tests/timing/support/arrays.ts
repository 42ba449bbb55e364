import { buildScenario } from '@/engine/scenario';
import { scenarioSchema } from '@/engine/scenario/schema';
import { TestLab } from '@/tests/support/lab';

/** A small array of any system, with three targets on one set of drives. */
export interface Shape {
  /** Each unit is a RAID group, a pair of nodes or the like. */
  units: number;
  isSlow: boolean;
  hasCache: boolean;
  sampling: number;
}

export interface Family {
  targets: [string, string, string];
  scenario(shape: Shape): object;
  /** Faults and changes, any of which may be refused. */
  upsets(lab: TestLab): object[];
  /** A target that gets no I/O. */
  idle: object;
}

const IDLE = { until: 'idle' };
const NAMES: Family['targets'] = ['a', 'b', 'c'];

function failures(lab: TestLab): object[] {
  const used = lab.view('drives').filter(({ usage }) => !['free', 'spare'].includes(usage));
  return [0, 3, used.length - 1].flatMap((at) =>
    ['drive.fail', 'drive.replace'].map((type) => ({ type, drive: used.at(at % used.length)!.id })),
  );
}

function fastFamily(
  system: string,
  model: string,
  flash: object,
  sas: object,
  nlSas: object,
): Family {
  const tier = (isSlow: boolean, units: number) =>
    isSlow
      ? { ...nlSas, raid: 'RAID 6', count: 8 * units }
      : { ...sas, raid: units === 2 ? 'RAID 1/0' : 'RAID 5', count: (units === 2 ? 8 : 5) * units };
  const createCache = { type: 'fastCache.create', ...flash, count: 2 };
  return {
    targets: NAMES,
    scenario: ({ units, isSlow, hasCache }) => ({
      system,
      model,
      drives: [
        { ...sas, count: 40 },
        { ...nlSas, count: 42 },
        { ...flash, count: 5 },
      ],
      setup: [
        { type: 'pool.create', name: 'pool', tiers: [tier(isSlow, units)] },
        ...NAMES.map((name, at) => ({
          type: 'lun.create',
          name,
          pool: 'pool',
          sizeGB: 200,
          thin: at === 2,
        })),
        ...(hasCache ? [createCache] : []),
        IDLE,
      ],
    }),
    upsets: (lab) => [
      ...failures(lab),
      createCache,
      { type: 'fastCache.delete' },
      { type: 'power.fail' },
      ...[true, false].map((enabled) => ({ type: 'writeCache.set', enabled })),
      ...[true, false].map((isSlow) => ({
        type: 'pool.expand',
        pool: 'pool',
        tiers: [tier(isSlow, 1)],
      })),
      { type: 'lun.modify', lun: 'a', sp: 'SP B' },
      { type: 'lun.modify', lun: 'b', tieringPolicy: 'lowest' },
      { type: 'pool.startRelocation', pool: 'pool', rate: 'high' },
      { type: 'storage.fill', target: 'c', sizeGB: 20 },
    ],
    idle: { type: 'lun.create', name: 'idle', pool: 'pool', sizeGB: 1024, thin: false },
  };
}

const PATHS: Family['targets'] = ['/ifs/a', '/ifs/b', '/ifs/c'];

export const FAMILIES: Record<string, Family> = {
  unity: fastFamily(
    'unity',
    'Unity 300',
    { driveType: 'SAS Flash 2', driveSizeGB: 200 },
    { driveType: 'SAS', driveSizeGB: 1200 },
    { driveType: 'NL-SAS', driveSizeGB: 2000 },
  ),
  vnx2: fastFamily(
    'vnx2',
    'VNX5400',
    { driveType: 'SAS Flash', driveSizeGB: 200 },
    { driveType: 'SAS', driveSizeGB: 900 },
    { driveType: 'NL-SAS', driveSizeGB: 2000 },
  ),
  ontap: {
    targets: NAMES,
    scenario({ units, isSlow, hasCache }) {
      const kind = isSlow
        ? { driveType: 'FSAS', driveSizeGB: 2000 }
        : { driveType: 'SAS', driveSizeGB: 1200 };
      const cache = {
        type: 'aggregate.addCache',
        aggregate: 'aggr1',
        enableHybrid: true,
        count: 4,
      };
      return {
        system: 'ontap',
        model: 'FAS2620',
        drives: [
          { ...kind, count: 40 },
          { driveType: 'SSD', driveSizeGB: 200, count: 6 },
        ],
        setup: [
          { type: 'svm.create', name: 'svm1' },
          {
            type: 'aggregate.create',
            name: 'aggr1',
            node: 'cluster1-01',
            count: 7 * units,
            raidSize: 7,
          },
          { type: 'aggregate.create', name: 'aggr2', node: 'cluster1-01', count: 5 },
          IDLE,
          ...(hasCache ? [cache] : []),
          ...NAMES.map((name) => ({
            type: 'volume.create',
            name,
            aggregate: 'aggr1',
            sizeGB: 200,
          })),
        ],
      };
    },
    upsets: (lab) => [
      ...failures(lab),
      { type: 'volume.move', volume: 'a', aggregate: 'aggr2' },
      ...['offline', 'online'].map((state) => ({ type: 'volume.modify', volume: 'b', state })),
      ...['none', 'all'].map((cachingPolicy) => ({
        type: 'volume.modify',
        volume: 'c',
        cachingPolicy,
      })),
      { type: 'aggregate.expand', aggregate: 'aggr1', count: 4 },
    ],
    idle: { type: 'volume.create', name: 'idle', aggregate: 'aggr1', sizeGB: 1024 },
  },
  onefs: {
    targets: PATHS,
    scenario: ({ units, isSlow, hasCache }) => ({
      system: 'onefs',
      model: isSlow ? 'H400' : 'H600',
      setup: [
        { type: 'settings.modify', l3ByDefault: hasCache },
        { type: 'nodes.add', count: 2 + 2 * units, poolName: 'pool' },
        ...PATHS.map((path) => ({ type: 'dataset.create', path, sizeGB: 4000 })),
      ],
    }),
    upsets: (lab) => [
      ...failures(lab),
      { type: 'node.reboot', node: 2 },
      { type: 'power.fail' },
      { type: 'nodes.add', count: 2 },
      ...['IntegrityScan', 'MediaScan'].map((jobType) => ({
        type: 'job.start',
        jobType,
        policy: 'HIGH',
      })),
      { type: 'dataset.modify', dataset: PATHS[1], coalescer: false },
      { type: 'workload.modify', workload: 'workload_1', node: 2 },
    ],
    idle: { type: 'dataset.create', path: '/ifs/idle', sizeGB: 1024 },
  },
  vsp: {
    targets: NAMES,
    scenario: ({ units, isSlow, hasCache }) => ({
      system: 'vsp',
      model: 'VSP 5500-2N',
      options: { generation: hasCache ? 'current' : 'previous' },
      setup: [
        {
          type: 'parityGroup.create',
          layout: ['3D+1P', '7D+1P', '14D+2P'][units - 1],
          driveType: isSlow ? 'DKS5K-J2R4SS' : 'SLB5G-M7R6SS',
        },
        { type: 'clpr.create', name: 'small', sizeGB: 8 },
        { type: 'parityGroup.assign', parityGroup: '1-1', clpr: 'small' },
        ...NAMES.map((label) => ({ type: 'ldev.create', parityGroup: '1-1', label, sizeGB: 1000 })),
      ],
    }),
    upsets: () => [
      ...['CTL01', 'CTL02', 'CTL11'].flatMap((controller) =>
        ['controller.fail', 'controller.repair'].map((type) => ({ type, controller })),
      ),
      ...['A', 'both'].map((side) => ({ type: 'power.fail', side })),
      { type: 'power.restore' },
      { type: 'ldev.modify', ldev: 'a', owner: 'CTL12' },
      { type: 'parityGroup.assign', parityGroup: '1-1', clpr: 'CLPR0' },
    ],
    idle: { type: 'ldev.create', parityGroup: '1-1', label: 'idle', sizeGB: 1024 },
  },
};

const built = new Map<string, TestLab>();

export function buildArray(system: string, shape: Shape): TestLab {
  const key = JSON.stringify([system, shape]);
  if (!built.has(key)) {
    const scenario = scenarioSchema.parse({
      ...FAMILIES[system].scenario(shape),
      sampling: shape.sampling,
    });
    built.set(key, new TestLab(buildScenario(scenario)));
  }
  return built.get(key)!.copy();
}
