import { describe, expect, it } from 'vitest';
import { TIERING_POLICY_LABELS } from '@/engine/fast/vp/terms';
import { STREAM, range, tierAt, write } from '@/tests/support/io';
import { expectBetween } from '@/tests/support/matchers';
import { addLun, gigabytesOf, spread, tierSlices, tieredLab } from '@/tests/support/storage';

describe('tiering policies', () => {
  it('are the four of Table 3, and the default is Start High then Auto-Tier', () => {
    expect(Object.values(TIERING_POLICY_LABELS).sort()).toEqual([
      'Auto-Tier',
      'Highest Available Tier',
      'Lowest Available Tier',
      'Start High then Auto-Tier',
    ]);
    const { tieringPolicy } = addLun(tieredLab(), 1).lun();
    expect(TIERING_POLICY_LABELS[tieringPolicy!]).toBe('Start High then Auto-Tier');
  });

  it('can be changed at any time, which moves nothing but guides new slices', () => {
    const lab = addLun(tieredLab(), 10, { thin: true });
    write(lab, 0, STREAM);
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'lowest' });
    write(lab, 1, STREAM);
    expect(lab.lun().tieringPolicy).toBe('lowest');
    expect([tierAt(lab, 0), tierAt(lab, 1)]).toEqual([0, 2]);
  });
});

describe('first placement (Table 3)', () => {
  it.each(['highest', 'startHighThenAuto'] as const)('%s fills from the top', (tieringPolicy) => {
    const lab = tieredLab();
    const [flash, sas] = tierSlices(lab);
    addLun(lab, gigabytesOf(flash + sas + 7), { tieringPolicy });
    expect(spread(lab)).toEqual([flash, sas, 7]);
  });

  it('lowest fills from the bottom', () => {
    const lab = tieredLab();
    const [, sas, nlSas] = tierSlices(lab);
    addLun(lab, gigabytesOf(sas + nlSas + 7), { tieringPolicy: 'lowest' });
    expect(spread(lab)).toEqual([7, sas, nlSas]);
  });

  it.each([0, 1500])('auto follows free space, with %i GB of Capacity already used', (usedGB) => {
    const lab = tieredLab();
    if (usedGB > 0) addLun(lab, usedGB, { name: 'old', tieringPolicy: 'lowest' });
    const { tiers, freeBytes } = lab.pool();
    addLun(lab, 100, { tieringPolicy: 'auto' });
    spread(lab).forEach((slices, tier) => {
      const fair = (400 * tiers[tier].freeBytes) / freeBytes;
      expectBetween(slices, fair - 4, fair + 4);
    });
  });

  it.each(['highest', 'auto', 'lowest'] as const)(
    '%s places a thin LUN as it does a thick one',
    (tieringPolicy) => {
      const thin = addLun(tieredLab(), 300, { tieringPolicy, thin: true });
      for (const position of range(1200)) write(thin, position, STREAM);
      expect(spread(thin)).toEqual(spread(addLun(tieredLab(), 300, { tieringPolicy })));
    },
  );

  it('never evicts a placed slice, even for Highest Available Tier', () => {
    const lab = tieredLab();
    const [flash] = tierSlices(lab);
    addLun(lab, gigabytesOf(flash), { name: 'first' });
    addLun(lab, 10, { tieringPolicy: 'highest' });
    expect(spread(lab, 'first')).toEqual([flash, 0, 0]);
    expect(spread(lab)).toEqual([0, 40, 0]);
  });
});
