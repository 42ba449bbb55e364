import { describe, expect, it } from 'vitest';
import { checkInvariants } from '@/tests/support/invariants';
import { createLab } from '@/tests/support/lab';
import { SAS, labWithMoves } from '@/tests/support/storage';

describe('the event log and the markers', () => {
  it('are bounded, and keep the newest events and any span that is still open', () => {
    const lab = createLab();
    const drive = lab.run({ type: 'drives.add', ...SAS, count: 1 }).ids![0];
    lab.run({ type: 'writeCache.set', enabled: false });
    for (let count = 0; count < 450; count++) {
      lab.run({ type: 'drive.fail', drive });
      lab.run({ type: 'drive.replace', drive });
    }
    expect([lab.view('events').length, lab.view('markers').length]).toEqual([500, 400]);
    expect(lab.view('events')[0].message).toBe('DPE Disk 0 was replaced.');
    expect(lab.view('markers')[0]).toMatchObject({ label: 'Write cache disabled', to: null });
    checkInvariants(lab.state);
  });

  it('mark a relocation window, and the relocation within it', () => {
    const lab = labWithMoves().until('2026-01-06T02:00:00Z');
    const from = '2026-01-05T17:00:00.000Z';
    expect(lab.view('markers').slice(-2)).toMatchObject([
      { kind: 'window', from, to: '2026-01-06T01:00:00.000Z' },
      { kind: 'job', from, to: lab.pool().relocation.lastEndedAt },
    ]);
  });
});
