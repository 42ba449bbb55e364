import { describe, expect, it } from 'vitest';
import { checkInvariants } from '@/tests/support/invariants';
import type { TestLab } from '@/tests/support/lab';
import { cachedLab, labWithMoves, relocate, spread } from '@/tests/support/storage';

const START = { type: 'pool.startRelocation', pool: 'pool' } as const;
const FAIL = { type: 'pool.failRelocation', pool: 'pool' } as const;
const status = (lab: TestLab) => lab.pool().relocation.status;

describe('a failed relocation', () => {
  it('stops where it was, and shows in health, alerts, the log and the markers', () => {
    const lab = labWithMoves();
    lab.run(START);
    lab.advance('5m').run(FAIL);
    const [placed, failedAt] = [spread(lab), lab.now];
    expect(lab.advance('10m').pool()).toMatchObject({
      health: { state: 'major' },
      relocation: { status: 'Failed', lastEndedAt: failedAt },
    });
    expect([spread(lab), lab.activeAlerts()]).toEqual([placed, ['error pool_1']]);
    expect(lab.faultMarkers()).toMatchObject([
      { label: 'Relocation failed in pool', from: failedAt },
    ]);
    expect(lab.log()).toContain('Status: Failed.');
    checkInvariants(lab.state);
  });

  it('can be set for the next one, and the one after that finishes the work', () => {
    const lab = labWithMoves();
    lab.run(FAIL);
    expect([status(lab), lab.refusal(FAIL).code]).toEqual(['Not Started', 'already_set']);
    expect(status(lab.until('relocationWindow').advance('10m'))).toBe('Failed');
    expect([status(relocate(lab)), spread(lab), lab.activeAlerts()]).toEqual([
      'Completed',
      [0, 0, 1600],
      [],
    ]);
  });

  it('waits for the next window, even if it was started by hand before this one', () => {
    const lab = labWithMoves().until('2026-01-05T16:55:00Z');
    lab.run(START);
    lab.advance('10m').run(FAIL);
    expect([status(lab.advance('10m')), lab.activeAlerts()]).toEqual(['Failed', ['error pool_1']]);
    expect(status(lab.until('relocationWindow').advance('1m'))).toBe('Active');
  });

  it('follows from a pool with no free slice to copy into', () => {
    const lab = labWithMoves();
    lab.run({ type: 'pool.fill', pool: 'pool' });
    lab.run(START);
    expect(status(lab.advance('10s'))).toBe('Failed');
    expect(lab.view('alerts')[0].message).toContain('no free slice');
  });

  it('cannot be set in a pool of one tier', () => {
    expect(cachedLab().refusal(FAIL).code).toBe('single_tier');
  });
});
