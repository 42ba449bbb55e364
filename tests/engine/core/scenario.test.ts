import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { parseInput } from '@/engine/core/input';
import { buildScenario, scenarioSchema } from '@/engine/scenario';
import { unity } from '@/engine/systems/unity';
import { checkInvariants } from '@/tests/support/invariants';
import { createLab, refusalOf, type LabSettings } from '@/tests/support/lab';
import { expectBetween, expectNear } from '@/tests/support/matchers';
import { SAS, addLun, startLoad, tieredLab } from '@/tests/support/storage';

function builtIn(name: string): LabSettings {
  return parse(readFileSync(new URL(`../../../scenarios/${name}.yaml`, import.meta.url), 'utf8'));
}

const BUILT_IN = readdirSync(new URL('../../../scenarios', import.meta.url)).map((file) =>
  file.replace(/\.yaml$/, ''),
);

describe('built-in scenarios', () => {
  // A demo takes a day to build, so only a test of its own builds it.
  it.each(BUILT_IN.filter((name) => !name.endsWith('-demo')))('%s builds a healthy lab', (name) => {
    const lab = createLab(builtIn(name));
    expect([builtIn(name).name, lab.view('system').health.state]).toEqual([name, 'ok']);
    if ('slices' in lab.state) checkInvariants(lab.state);
  });

  it.each(unity.models)('unity-empty builds as a %s, with drives for a pool', (model) => {
    const lab = createLab({ ...builtIn('unity-empty'), model });
    expect(lab.view('system')).toMatchObject({ model, refusals: { createPool: null } });
  });

  it('unity-empty is a Unity 500 with free drives on a Monday at 09:00', () => {
    const lab = createLab(builtIn('unity-empty'));
    expect([lab.now, lab.view('pools')]).toEqual(['2026-01-05T09:00:00.000Z', []]);
    expect(lab.view('drive-groups').map(({ freeDrives, label }) => [freeDrives, label])).toEqual([
      [20, '400.0 GB SAS Flash 2'],
      [30, '1.2 TB SAS 10K'],
      [24, '4.0 TB NL-SAS 7.2K'],
    ]);
  });

  it('unity-demo is healthy and busy, with a day of history and a warm cache', () => {
    const lab = createLab(builtIn('unity-demo'));
    checkInvariants(lab.state);
    expect(lab.view('pools').map(({ tiers }) => tiers.length)).toEqual([3, 1]);
    expect(lab.view('system').health.state).toBe('ok');
    expect(lab.metrics('7d').from).toBe('2026-01-04T09:00:00.000Z');
    expectNear(lab.summary('1h').iops, 20_000, 0.1);
    expectBetween(lab.summary('1h').fastCacheHitRatio, 0.5, 0.99);
    expect(lab.view('fast-cache').refusals).toMatchObject({ expand: null, shrink: null });
    for (const group of lab.view('drive-groups')) expect(group.availableToPools).toBeGreaterThan(0);
  });
});

describe('a scenario', () => {
  it('runs its commands and skips in order', () => {
    const lab = createLab({
      setup: [
        { type: 'drives.add', ...SAS, count: 6 },
        { advance: '5m' },
        { type: 'pool.create', name: 'pool', tiers: [{ ...SAS, count: 5 }] },
        { until: 'idle' },
      ],
    });
    expect(lab.view('jobs')).toMatchObject([
      { state: 'completed', startedAt: '2026-01-05T09:05:00.000Z', endedAt: lab.now },
    ]);
  });

  it('gives the same lab for the same seed, and other requests for another', () => {
    const [first, again, other] = [7, 7, 8].map((seed) => {
      const lab = addLun(tieredLab({ seed }), 100);
      startLoad(lab);
      return lab.advance('10m');
    });
    expect(again.digest()).toBe(first.digest());
    expect(other.state.slices.temperature).not.toEqual(first.state.slices.temperature);
  });

  it.each([
    [{ system: 'nimble' }, /^There is no system "nimble"\. Use: .*unity/],
    [{ model: 'constructor' }, /^There is no model "constructor"\. Use: Unity 300, /],
    [{ model: undefined }, /^model is required\.$/],
    [{ sampling: 1000 }, /^sampling must be a power of two from 1 to 4096\.$/],
    [{ sampling: 0 }, /^sampling must be a power of two/],
    [{ seed: -1 }, /^seed must be at least 0\.$/],
    [{ start: 'Monday' }, /^start must be a time such as/],
    [{ start: '1999-12-31T00:00:00Z' }, /^start must be in the years 2000 to 2199\.$/],
    [{ timeZone: 'Mars/Olympus' }, /^timeZone must be a time zone such as/],
    [{ steps: [] }, /has no field named "steps"\.$/],
    [{ options: { licenced: true } }, /^options has no field named "licenced"\.$/],
    [{ options: { oeVersion: 4.1 } }, /^options.oeVersion must be quoted text/],
    [{ setup: [{ wait: '1h' }] }, /^setup\.0 must be a command with a type/],
    [{ setup: [{ advance: '1h', until: 'idle' }] }, /^setup\.0 /],
    [{ setup: [{ advance: 'long' }] }, /^Step 1 of scenario "inline" was refused: advance must/],
    [
      { name: 'mine', setup: [{ advance: '1m' }, { type: 'pool.delete', pool: 'gone' }] },
      /^Step 2 of scenario "mine" was refused: There is no pool "gone"\.$/,
    ],
  ])('with %j is refused', (fields, detail) => {
    const input = { system: 'unity', model: 'Unity 500', ...fields };
    expect(refusalOf(() => buildScenario(parseInput(scenarioSchema, input)))).toMatchObject({
      kind: 'invalid',
      detail: expect.stringMatching(detail),
    });
  });
});
