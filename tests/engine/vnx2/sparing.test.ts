import { describe, expect, it } from 'vitest';
import { cachePages, promoteAll, range, writeThrough } from '@/tests/support/io';
import {
  CREATE_CACHE,
  FLASH,
  FLASH_VP,
  SAS,
  createVnx,
  disks,
  runAll,
  stockedVnx,
} from '@/tests/support/vnx';

describe('hot sparing', () => {
  it.each([
    ['FAST Cache', '1_0_0', '1_0_2', 'fastCache'],
    ['a RAID group', '2_0_0', '2_0_10', 'raidGroup'],
    ['a pool', '2_0_5', '2_0_10', 'pool'],
  ])('rebuilds a failed disk of %s on a spare, for good', (_, drive, spare, usage) => {
    const lab = stockedVnx();
    lab.run({ type: 'drive.fail', drive });
    expect(lab.activeAlerts()).toHaveLength(2);
    runAll(lab.until('idle'), { type: 'drive.replace', drive });
    expect([lab.drive(drive).usage, lab.drive(spare).usage, lab.activeAlerts()]).toEqual([
      'free',
      usage,
      [],
    ]);
  });

  it('takes neither FAST VP flash nor the vault for FAST Cache', () => {
    const drives = [
      { ...FLASH, count: 6, at: '0_0_0' },
      { ...FLASH_VP, count: 2, at: '1_0_0' },
    ];
    const lab = runAll(createVnx({ drives }), CREATE_CACHE);
    for (const to of [undefined, '1_0_0', '0_0_0'])
      expect(lab.refusal({ type: 'drive.copyToSpare', drive: '0_0_4', to }).code).toBe('no_spare');
    expect(lab.run({ type: 'drive.fail', drive: '0_0_4' }).jobId).toBeUndefined();
    expect(lab.advance('1h').view('fast-cache').state).toBe('degraded');
    expect(runAll(lab, { type: 'drives.add', ...FLASH, count: 1 }).view('fast-cache').state).toBe(
      'ok',
    );
  });

  it("goes by each group's own width", () => {
    const lab = runAll(
      createVnx(),
      { type: 'raidGroup.create', raid: 'RAID 0', ...SAS, count: 3 },
      { type: 'raidGroup.create', disks: disks(3, 2) },
    );
    expect(lab.refusal({ type: 'drive.fail', drive: '2_0_0' }).detail).toContain(
      'RAID 0 (3+0) group in RAID Group 0',
    );
    lab.run({ type: 'drive.fail', drive: '3_0_0' });
    expect(lab.refusal({ type: 'drive.fail', drive: '3_0_1' }).code).toBe('would_lose_data');
  });
});

describe('a proactive copy', () => {
  it('moves a worn disk to a spare with nothing degraded and no page lost', () => {
    const lab = stockedVnx();
    promoteAll(lab, range(100));
    writeThrough(lab, range(50));
    const job = lab.run({ type: 'drive.wearOut', drive: '1_0_0' });
    expect(lab.drive('1_0_0').copy).toEqual({ direction: 'to', driveId: '1_0_2' });
    expect(cachePages(lab.advance('1m')).dirty).toBe(50);
    lab.stepUntil(() => {
      expect(lab.view('fast-cache').state).toBe('ok');
      return lab.job(job).state === 'completed';
    });
    expect([lab.view('fast-cache').driveIds, cachePages(lab).used, lab.activeAlerts()]).toEqual([
      ['1_0_2', '1_0_1'],
      100,
      ['error 1_0_0'],
    ]);
  });

  it('that a user asks for frees the old disk, and keeps its spare meanwhile', () => {
    const lab = stockedVnx();
    lab.run({ type: 'drive.copyToSpare', drive: '2_0_0', to: '2_1_3' });
    lab.run({ type: 'fastCache.delete' });
    expect(lab.advance('10m').drive('2_1_3')).toMatchObject({
      usage: 'raidGroup',
      rebuild: { percent: expect.any(Number) },
    });
    expect(lab.refusal({ type: 'drive.copyToSpare', drive: '2_0_0' }).code).toBe('drive_busy');
    expect([
      lab.until('idle').view('raid-groups')[0].driveIds[0],
      lab.drive('2_0_0').usage,
    ]).toEqual(['2_1_3', 'free']);
  });

  it.each([
    ['its source', '2_0_0', '2_0_10'],
    ['its spare', '2_0_10', '2_0_0'],
  ])('is given up when %s fails', (_, drive, member) => {
    const lab = stockedVnx();
    const job = lab.run({ type: 'drive.wearOut', drive: '2_0_0' });
    runAll(lab.advance('1m'), { type: 'drive.fail', drive });
    expect([lab.job(job).state, lab.view('raid-groups')[0].driveIds[0]]).toEqual([
      'cancelled',
      member,
    ]);
  });
});
