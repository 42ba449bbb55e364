import { describe, expect, it } from 'vitest';
import type { TestLab } from '@/tests/support/lab';
import { cachePages, promoteAll, range, writeThrough } from '@/tests/support/io';
import { expectBetween } from '@/tests/support/matchers';
import { addCache, addLun, addPool, install } from '@/tests/support/storage';
import { builtInLab, failPoolDrive, poolWithLun, sas, withLoad } from './support/pools';

const rebuildHours = (lab: TestLab) => {
  const job = failPoolDrive(lab);
  return lab.until('idle').job(job).elapsedSeconds / 3600;
};

/** The same ten minutes with and without a command, so that the hosts ask for the same in both. */
function withAndWithout(lab: TestLab, command: object, object?: string) {
  const changed = lab.copy();
  changed.simulation.execute(command);
  const [after, before] = [changed, lab].map((each) => each.advance('10m').summary('10m', object));
  return { before, after, changed };
}

describe('a rebuild', () => {
  it('leaves 200 IOPS on five drives served, at a higher response time', () => {
    const lab = withLoad(poolWithLun(sas(5)), { iops: 200 }).advance('10m');
    const { before, after, changed } = withAndWithout(lab, {
      type: 'drive.fail',
      drive: 'dpe_disk_0',
    });
    expect(after.iops).toBe(200);
    expectBetween(after.responseTimeMs / before.responseTimeMs, 2, 4);
    expect(changed.view('bottlenecks')).toMatchObject([
      {
        name: 'lun',
        message: 'Waiting for the Performance tier, 100% busy, a third of it rebuild.',
      },
    ]);
  });

  it('takes longer on a busy pool, and still ends on a saturated one', () => {
    const [idle, busy, saturated] = [0, 200, 5000].map((iops) =>
      rebuildHours(
        iops
          ? withLoad(poolWithLun(sas(5), 1000, { sampling: 4096 }), { iops })
          : poolWithLun(sas(5)),
      ),
    );
    expect(busy).toBeGreaterThan(1.5 * idle);
    // It gets at least 15% of the drives.
    expectBetween(saturated, 2 * busy, idle / 0.15);
  });

  it('takes longer in a wider group', () => {
    const [narrow, middling, wide] = [sas(5), sas(9, '8+1'), sas(13, '12+1')].map((tier) =>
      rebuildHours(poolWithLun(tier)),
    );
    expect(middling).toBeGreaterThan(1.3 * narrow);
    expect(wide).toBeGreaterThan(1.3 * middling);
  });

  it('leaves the Production pool of unity-demo its IOPS', () => {
    const { before, after } = withAndWithout(
      builtInLab('unity-demo'),
      { type: 'drive.fail', drive: 'dpe_disk_0' },
      'Production',
    );
    expect(after.iops).toBeGreaterThan(0.95 * before.iops);
    expect(after.responseTimeMs).toBeGreaterThan(1.3 * before.responseTimeMs);
  });

  it('leaves an ONTAP volume its IOPS, and its writes quick', () => {
    const lab = withLoad(builtInLab('ontap-empty'), { target: 'vol1', iops: 300 }).advance('10m');
    const { after } = withAndWithout(lab, { type: 'drive.fail', drive: '1.0.3' });
    expect(after.iops).toBe(300);
    expect(after.writeResponseTimeMs).toBeLessThan(0.3);
  });
});

describe('moving data', () => {
  it("leaves the destination of an ONTAP volume its hosts' IOPS", () => {
    const move = { type: 'volume.move', volume: 'vol2', aggregate: 'aggr2' };
    const { before, after } = withAndWithout(builtInLab('ontap-demo'), move, 'aggr2');
    expect(after.iops).toBeGreaterThan(0.9 * before.iops);
    expect(after.responseTimeMs).toBeGreaterThan(before.responseTimeMs);
  });

  it('onto new drives costs a saturated pool under 30%, and then gives it more', () => {
    const lab = withLoad(poolWithLun(sas(5)), { iops: 5000, readShare: 1 }).advance('10m');
    const expand = { type: 'pool.expand', pool: 'pool', tiers: install(lab, [sas(20)]) };
    const { before, after, changed } = withAndWithout(lab, expand);
    expectBetween(after.iops / before.iops, 0.7, 0.9);
    expect(changed.advance('4h').summary('10m').iops).toBeGreaterThan(4 * before.iops);
  });
});

describe("an idle pool's dirty FAST Cache pages", () => {
  it('are cleaned beside a saturated pool as if it were alone', () => {
    const base = addPool(poolWithLun(sas(5), 400, { sampling: 4096 }), [sas(5)], { name: 'quiet' });
    addCache(addLun(base, 100, { name: 'quiet', pool: 'quiet' }), 4);
    const dirtyOf = (lab: TestLab, at: number) => lab.state.resources[at].activity!.dirtyPages;
    const [alone, beside] = [false, true].map((isBeside) => {
      const lab = base.copy();
      // The busy pool's pages are the older, so they come first.
      if (isBeside) {
        promoteAll(lab, range(900));
        writeThrough(lab, range(900));
        withLoad(lab, { profile: 'backup', iops: 20_000 }).advance('1m');
      }
      promoteAll(lab, range(100), { lun: 'quiet' });
      writeThrough(lab, range(100), { lun: 'quiet' });
      const seconds = lab.stepUntil(() => dirtyOf(lab, 1) === 0);
      expect(cachePages(lab).dirty > 800).toBe(isBeside);
      return seconds;
    });
    expectBetween(beside, alone, alone + 120);
  });
});
