import { describe, expect, it } from 'vitest';
import { STEP_MS } from '@/engine/core/clock';
import { range, warm } from '@/tests/support/io';
import type { TestLab, UnityCommand } from '@/tests/support/lab';
import { expectBetween } from '@/tests/support/matchers';
import {
  addLun,
  analyse,
  cachedLab,
  labWithMoves,
  relocate,
  tieredLab,
} from '@/tests/support/storage';

const START = { type: 'pool.startRelocation', pool: 'pool' } as const;
const story = (lab: TestLab, id = 0) => lab.view('slice', { id });

/** The two upper tiers are full of cold slices, so hot ones can rise only as those go down. */
function crowdedLab(): TestLab {
  const lab = addLun(tieredLab(), 900);
  warm(lab, range(300, 3200), 3);
  return analyse(lab);
}

describe('what a slice says will happen to it', () => {
  it.each([
    ['in the next window', (lab: TestLab) => lab],
    ['in a relocation that is under way', (lab: TestLab) => (lab.run(START), lab.advance('70s'))],
  ])('is where and when it then moves, %s', (_, prepare) => {
    const lab = prepare(crowdedLab());
    const stories = range(120).map((index) => story(lab, index * 30));
    expect(new Set(stories.map(({ move }) => move?.direction))).toEqual(
      new Set(['up', 'down', undefined]),
    );
    lab.stepUntil(() => lab.state.pools[0].relocation.outcome === 'Completed');

    for (const { id, move, tier, next, arrivedAt } of stories) {
      const later = story(lab, id);
      expect(later.tier).toBe(move?.to ?? tier);
      if (move === null) {
        expect([next, later.arrivedAt]).toEqual([
          expect.stringContaining('leaves it here'),
          arrivedAt,
        ]);
        continue;
      }
      expect(next).toContain(`It will move ${move.direction}`);
      expect(later.why).toContain(`moved it ${move.direction}`);
      expectBetween(
        Date.parse(later.arrivedAt) - Date.parse(move.expectedAt!),
        -STEP_MS,
        2 * STEP_MS,
      );
    }
  });

  it.each<[string, UnityCommand]>([
    ['paused', { type: 'fastVp.pause' }],
    ['No window', { type: 'pool.modify', pool: 'pool', relocationScheduled: false }],
    ['end before its turn', { type: 'fastVp.modify', endTime: '17:05' }],
    ['end before its turn', { ...START, endTime: '10:05' }],
    ['pool is full', { type: 'pool.fill', pool: 'pool' }],
    ['set to fail', { type: 'pool.failRelocation', pool: 'pool' }],
  ])('gives no time, and says "%s", after %j', (words, command) => {
    const lab = labWithMoves();
    lab.run(command);
    expect(story(lab, 1000)).toMatchObject({
      next: expect.stringContaining(words),
      move: { to: 'capacity', expectedAt: null },
    });
  });

  it('gives no time once new data has taken the room that it was to have', () => {
    const lab = addLun(tieredLab(), 1, { tieringPolicy: 'lowest' });
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'highest' });
    addLun(analyse(lab), 200, { name: 'new' });
    expect(story(lab)).toMatchObject({
      next: expect.stringContaining('taken its room'),
      move: { expectedAt: null },
    });
    expect(story(relocate(lab)).tier).toBe('capacity');
  });

  it('is that it waits to be ranked when new, and stays in a pool of one tier', () => {
    expect(story(addLun(analyse(tieredLab()), 1)).next).toContain('not been ranked');
    expect(story(cachedLab())).toMatchObject({
      next: expect.stringContaining('no other tier'),
      move: null,
    });
  });

  it('is that it stays low under Lowest Available Tier only once it is low', () => {
    const lab = analyse(addLun(tieredLab(), 1));
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'lowest' });
    expect(story(lab).next).toContain('moves down');
    expect(story(analyse(lab)).next).toContain('as its policy asks');
    expect(story(relocate(lab)).next).toContain('stays low');
  });
});

describe('why a slice says that it is there', () => {
  it('is the policy that it was allocated under, not the present one', () => {
    const lab = addLun(tieredLab(), 1, { tieringPolicy: 'lowest' });
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'highest' });
    expect(story(lab)).toMatchObject({
      tier: 'capacity',
      arrivedAt: lab.now,
      why: expect.stringContaining('under Lowest Available Tier'),
    });
  });

  it('is not a lack of room when its policy moved it out of an empty tier', () => {
    const { why } = story(relocate(labWithMoves()));
    expect(why).toMatch(/down from the Extreme Performance tier.*Lowest Available Tier/);
    expect(why).not.toContain('can hold');
  });
});
