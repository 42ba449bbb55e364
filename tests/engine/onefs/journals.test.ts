import { describe, expect, it } from 'vitest';
import { sumOf } from '@/engine/core/collections';
import {
  DATA,
  FLASH,
  HYBRID,
  createOnefs,
  probe,
  startLoad,
  type OnefsLab,
} from '@/tests/support/onefs';

const mirrors = (lab: OnefsLab) => lab.view('nodes').map(({ journal }) => journal.mirror);
const pending = (lab: OnefsLab) => sumOf(lab.view('nodes'), ({ journal }) => journal.pendingBytes);
const tasksOf = (lab: OnefsLab, command: Parameters<OnefsLab['run']>[0]) =>
  lab
    .job(lab.run(command))
    .tasks.map(({ name }) => name)
    .join('; ');

describe('the journal', () => {
  it('acknowledges writes and coalesces them, unless SmartCache is off', () => {
    const [on, off] = [true, false].map((coalescer) => {
      const lab = createOnefs([HYBRID], { coalescer });
      startLoad(lab, 'oltp', { iops: 1000, readShare: 0, workingSetGB: 100 });
      return lab.advance('1h').summary('30m', 'pool');
    });
    expect(on.writeResponseTimeMs).toBeLessThan(0.5);
    expect(off.writeResponseTimeMs).toBeGreaterThan(5);
    expect(on.hddUtilization).toBeLessThan(off.hddUtilization);
  });

  it.each([
    [HYBRID, 'pair'],
    [{ ...FLASH, driveSizeGB: 30_720 }, 'nvdimm'],
  ])('keeps a write through a power loss', (nodes, protection) => {
    const lab = createOnefs([nodes]);
    expect(lab.view('nodes')[0].journal.protection).toBe(protection);
    probe(lab, 'write');
    lab.run({ type: 'power.fail' });
    expect([pending(lab.advance('1m')) > 0, lab.view('system').health.state]).toEqual([
      true,
      'critical',
    ]);
    expect(pending(lab.until('idle'))).toBe(0);
    expect(probe(lab, 'read', 0, { node: 3 }).version).toBe(1);
    expect(lab.activeAlerts()).toEqual([]);
  });

  it('is mirrored within node pairs, or to a distinct buddy from 9.11 with drives of 61 TB', () => {
    expect(mirrors(createOnefs())).toEqual(['lab-2', 'lab-1', 'lab-4', 'lab-3']);
    expect(mirrors(createOnefs([FLASH]))).toEqual(['lab-2', 'lab-3', 'lab-4', 'lab-1']);
    expect(mirrors(createOnefs([FLASH], {}, { options: { version: '9.7.0.0' } }))).toEqual([
      null,
      null,
      null,
      null,
    ]);
    expect(createOnefs().refusal({ type: 'buddy.lose', node: 1, for: '1m' }).code).toBe('no_buddy');
  });

  it('is re-formed by SyncBack, where a node without a mirror is smartfailed', () => {
    const lab = createOnefs([FLASH]);
    expect(tasksOf(lab, { type: 'journal.fail', node: 1 })).toContain('SyncBack');
    expect([lab.until('idle').view('engine-jobs'), lab.activeAlerts()]).toEqual([[], []]);

    const plain = createOnefs([{ ...FLASH, driveSizeGB: 7680 }]);
    plain.run({ type: 'journal.fail', node: 1 });
    expect([plain.view('nodes')[0].state, plain.view('engine-jobs')[0].type]).toEqual([
      'smartfailing',
      'FlexProtect',
    ]);
  });

  it('catches its buddy up by SyncForward, and takes a new one after a long loss', () => {
    const lab = createOnefs([FLASH]);
    expect(tasksOf(lab, { type: 'buddy.lose', node: 1, for: '2m' })).toContain('SyncForward');
    expect(lab.view('nodes')[0].journal.isMirrored).toBe(false);
    expect(lab.until('idle').view('nodes')[0].journal).toMatchObject({
      mirror: 'lab-2',
      isMirrored: true,
    });
    lab.run({ type: 'buddy.lose', node: 1, for: '1h' });
    expect(mirrors(lab.until('idle'))).toEqual(['lab-3', 'lab-4', 'lab-1', 'lab-2']);
  });
});

describe('failures', () => {
  it('of a data drive start FlexProtect, which holds other jobs back', () => {
    const lab = createOnefs();
    lab.run({ type: 'job.start', jobType: 'IntegrityScan' });
    lab.run({ type: 'drive.fail', drive: '1:3' });
    expect(lab.view('engine-jobs').map(({ type, state }) => `${type} ${state}`)).toEqual([
      'FlexProtect running',
      'IntegrityScan paused_system',
    ]);
    expect(lab.refusal({ type: 'job.cancel', job: 2 }).code).toBe('job_needed');
    expect([lab.drive('1:3').state, lab.until('idle').drive('1:3').state]).toEqual([
      'SMARTFAIL',
      'REPLACE',
    ]);
  });

  it('beyond the protection are refused', () => {
    const lab = createOnefs();
    startLoad(lab, 'randomReads', { iops: 500 });
    lab.run({ type: 'node.reboot', node: 1 });
    expect(lab.refusal({ type: 'node.reboot', node: 2 }).code).toBe('would_lose_data');
    expect(lab.advance('2m').summary('2m', DATA).iops).toBeCloseTo(500, -2);
  });
});
