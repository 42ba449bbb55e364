import { ok, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { describe, it } from 'vitest';
import { ownCommands } from '@/engine/systems/onefs/commands';
import { ACCESS_PATTERNS, SSD_STRATEGIES, STARTABLE_JOBS } from '@/engine/systems/onefs/terms';
import { command, describeRandomRuns } from '@/tests/support/any-system';
import { attempt } from '@/tests/support/lab';
import {
  DATA,
  FLASH,
  HYBRID,
  WITHOUT_L3,
  createOnefs,
  probe,
  startLoad,
  type OnefsLab,
} from '@/tests/support/onefs';
import { runs } from '@/tests/support/random-runs';

const one = fc.constantFrom;
const nodePool = one('pool', 'other', 'flash');
const node = one(1, 2, 5, 9, 10, 13);
const dataset = one(DATA, '/ifs/new');
const drive = one('1:1', '1:3', '5:1', '9:1');
const placement = {
  ssdStrategy: one(...SSD_STRATEGIES),
  accessPattern: one(...ACCESS_PATTERNS),
  coalescer: fc.boolean(),
};
const policy = one('p', 'q');

const commands = fc.oneof(
  ...['drive.fail', 'drive.replace'].map((type) => command(type, { drive })),
  ...['node.reboot', 'journal.fail', 'cacheStats.reset'].map((type) => command(type, { node })),
  ...['power.fail', 'license.install'].map((type) => command(type)),
  command('buddy.lose', { node, for: one('1m', '1h') }),
  command('system.upgrade', { version: one('9.11.0.0') }),
  command('nodes.add', { count: one(2, 4), ssdCount: one(1, 2), ssdSizeGB: one(400) }),
  command('drives.add', { nodePool, driveSizeGB: one(400), count: one(1) }),
  command('nodePool.modify', { nodePool, l3: fc.boolean() }, { protection: one('+1n', '+2d:1n') }),
  command('settings.modify', {}, { gna: fc.boolean(), l3ByDefault: fc.boolean() }),
  command('tier.create', { name: one('t'), nodePools: one(['pool']) }),
  command('tier.delete', { tier: one('t') }),
  command('compatibility.create', {
    nodePools: one(['pool', 'other'], ['other', 'pool']),
    align: one(true),
  }),
  command('compatibility.delete', { compatibility: one('compatibility-1') }),
  command(
    'policy.create',
    { name: policy, filter: one([[{ type: 'path', value: '/ifs' }]]), target: nodePool },
    placement,
  ),
  command('policy.modify', { policy }, placement),
  command('policy.delete', { policy }),
  command('defaultPolicy.modify', { target: one('pool', 'other', 't') }, placement),
  command('dataset.create', { path: dataset, sizeGB: one(1, 100) }, placement),
  command('dataset.modify', { dataset }, { ...placement, nodePool }),
  command('dataset.delete', { dataset }),
  command('job.start', { jobType: one(...STARTABLE_JOBS) }),
  command(
    'job.modify',
    { job: one(1, 2) },
    { paused: fc.boolean(), policy: one('HIGH', 'OFF_HOURS') },
  ),
  command('job.cancel', { job: one(1, 2) }),
  command(
    'io.probe',
    { target: dataset, op: one('read', 'write'), node, offsetBytes: one(0) },
    { evict: fc.boolean() },
  ),
);

const NODES = [
  HYBRID,
  WITHOUT_L3,
  { ...HYBRID, ssdCount: 1, poolName: 'other' },
  { ...FLASH, poolName: 'flash' },
  { type: 'nodes.add', model: 'P100', count: 2 },
];
const quiet = createOnefs(NODES, { nodePool: 'pool', sizeGB: 200, fileSizeKB: 256 });
const busy = quiet.copy();
startLoad(busy, 'build', { iops: 500 });
busy.run({ type: 'policy.create', name: 'p', filter: [[{ type: 'path', value: DATA }]] });
busy.run({ type: 'compatibility.create', nodePools: ['pool', 'other'], align: true });
busy.run({ type: 'job.start', jobType: 'Dedupe' });
busy.run({ type: 'drive.fail', drive: '1:1' });
const old = createOnefs(NODES, {}, { options: { version: '9.5.0.0', licensed: false } });

function check(lab: OnefsLab) {
  for (const { name, l2, l3 } of lab.view('nodes'))
    ok(l2.usedBytes <= l2.totalBytes && l3.usedBytes <= l3.totalBytes, name);
  for (const pool of lab.view('node-pools')) {
    const states = lab
      .view('drives')
      .filter(
        ({ lnn, mediaType, state }) =>
          pool.lnns.includes(lnn) && mediaType === 'SSD' && state !== 'REPLACE',
      );
    ok(
      states.every(({ state }) => (state === 'L3') === (pool.l3Status === 'l3')),
      pool.name,
    );
  }
}

describeRandomRuns('OneFS', { starts: [quiet, busy, old], commands, ownCommands, check });

describe('coherence', () => {
  const io = fc.record({
    op: one('read', 'read', 'write'),
    place: fc.nat(2),
    block: fc.nat(1),
    node: one(1, 2, 3, 5, 13, 14),
    evict: fc.boolean(),
    pattern: one('random', 'random', 'sequential'),
  });
  const upset = fc.oneof(
    command('node.reboot', { node: one(1, 2, 13) }),
    command('journal.fail', { node: one(1, 9) }),
    ...['drive.fail', 'drive.replace'].map((type) => command(type, { drive: one('1:1', '2:2') })),
    command('power.fail'),
    command('nodePool.modify', { nodePool: one('pool'), l3: fc.boolean() }),
    command('nodes.add', { count: one(2), ssdCount: one(2), ssdSizeGB: one(400) }),
    command('compatibility.create', { nodePools: one(['pool', 'other']), align: one(true) }),
    command('dataset.modify', { dataset: one(DATA) }, { nodePool, coalescer: fc.boolean() }),
  );
  const steps = fc.array(fc.oneof({ arbitrary: io, weight: 10 }, upset, one('10s', '5m')), {
    minLength: 60,
    maxLength: 120,
  });

  it('lets no read be stale, under random writes from several nodes, evictions and faults', () => {
    const property = fc.property(steps, (sequence) => {
      const lab = quiet.copy();
      const versions = new Map<number, number>();
      for (const step of sequence) {
        if (typeof step === 'string') lab.advance(step);
        else if (!('op' in step)) attempt(() => lab.simulation.execute(step));
        else if (lab.state.nodes[step.node - 1].isUp) {
          const { op, place, block, ...more } = step;
          const offsetBytes = place * lab.state.sampling * 65_536 + block * 8192;
          const expected = ((versions.get(offsetBytes) ?? 0) + Number(op === 'write')) % 16;
          attempt(() => {
            strictEqual(probe(lab, op, 0, { ...more, offsetBytes }).version, expected);
            versions.set(offsetBytes, expected);
          });
        }
      }
    });
    fc.assert(property, runs(100));
  });
});
