import { describe, expect, it } from 'vitest';
import { expectBetween } from '@/tests/support/matchers';
import { DATA, HYBRID, WITHOUT_L3, createOnefs, startLoad } from '@/tests/support/onefs';

describe("a node's front-end ports", () => {
  it('limit the clients that all connect to it, and spread clients get more', () => {
    const [one, spread] = [1, 0].map((node) => {
      const lab = createOnefs([{ type: 'nodes.add', model: 'F910', count: 4 }]);
      startLoad(lab, 'streamingMedia', { iops: 100_000, ioSizeKB: 1024, node });
      return lab.advance('2m').summary('1m', DATA).iops;
    });
    // Each request is 1 MB. Two ports of 100 GbE carry 23,000 MB/s.
    expectBetween(one, 18_000, 23_000);
    expect(spread).toBeGreaterThan(2 * one);
  });
});

describe('background work', () => {
  it.each([
    ['IntegrityScan', { type: 'job.start', jobType: 'IntegrityScan', policy: 'MEDIUM' }],
    ['MediaScan', { type: 'job.start', jobType: 'MediaScan', policy: 'MEDIUM' }],
    ['FlexProtect', { type: 'drive.fail', drive: '1:3' }],
  ] as const)('%s yields to clients, and lasts longer on a busy pool', (_, command) => {
    const [idle, busy] = [0, 1].map(() => createOnefs([WITHOUT_L3, HYBRID], { sizeGB: 8192 }));
    startLoad(busy, 'randomReads', { iops: 20_000, skew: 0 });
    const before = busy.advance('10m').summary('5m', DATA);
    for (const lab of [idle, busy]) lab.run(command);
    const during = busy.advance('3m').summary('2m', DATA);
    expectBetween(during.iops / before.iops, 0.9, 1);
    const [short, long] = [idle, busy].map(
      (lab) => lab.until('idle').view('engine-jobs')[0].runningSeconds,
    );
    expectBetween(long / short, 1.5, 4);
  });
});
