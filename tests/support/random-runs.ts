import fc from 'fast-check';
import { findObject } from '@/engine/core/objects';
import { KB } from '@/engine/core/units';
import { slicesFor } from '@/engine/workload/sampling';
import type { Action, Burst } from './arbitraries';
import { promoteAll, range, read, warm, write, writeThrough } from './io';
import { attempt, createLab, type LabSettings, type TestLab } from './lab';
import {
  SMALL_FLASH,
  SMALL_NL_SAS,
  SMALL_SAS,
  SAS,
  THREE_TIERS,
  addCache,
  addLun,
  addPool,
  install,
  startLoad,
} from './storage';

/** `PROPERTY_SCALE=50 PROPERTY_SEED=7` hunts for longer, and somewhere else. */
export function runs(count: number): { numRuns: number; seed: number } {
  const { PROPERTY_SCALE = 1, PROPERTY_SEED = 1 } = process.env;
  return { numRuns: count * Number(PROPERTY_SCALE), seed: Number(PROPERTY_SEED) };
}

function smallLab(settings: LabSettings): TestLab {
  const lab = createLab({ model: 'Unity 300', sampling: 4096, ...settings });
  install(lab, [{ ...SAS, count: 10 }, ...THREE_TIERS.map((tier) => ({ ...tier, count: 6 }))]);
  return lab;
}

/** Labs that random commands would seldom reach from nothing. */
const STARTS = {
  unlicensed: () => addPool(smallLab({ options: { licensed: false } }), [SMALL_SAS]),

  'finely sampled'() {
    const lab = addLun(addPool(smallLab({ sampling: 64 }), [SMALL_SAS]), 100, { thin: true });
    startLoad(lab, { profile: 'vdi' });
    return addCache(lab);
  },

  'full dirty cache'() {
    const lab = addLun(addPool(smallLab({}), [SMALL_SAS, SMALL_NL_SAS]), 600);
    addLun(addPool(lab, [SMALL_SAS], { name: 'other' }), 300, { name: 'a', pool: 'other' });
    addCache(lab, 4);
    for (const lun of ['lun', 'a']) {
      promoteAll(lab, range(800), { lun });
      writeThrough(lab, range(700), { lun });
      startLoad(lab, { target: lun, profile: 'vdi' });
    }
    return lab;
  },

  // The clocks go forward that night.
  'nearly full pool at its window'() {
    const lab = smallLab({ start: '2026-03-28T16:50:00Z', timeZone: 'Europe/Dublin' });
    addLun(addPool(lab, THREE_TIERS), 2400);
    addLun(lab, 400, { name: 'a', thin: true, tieringPolicy: 'highest' });
    warm(lab, range(1500, 2000), 2);
    startLoad(lab, { target: 'a', profile: 'uniform', iops: 1 });
    return addCache(lab).until('2026-03-28T16:59:30Z');
  },

  'two small tiers'() {
    const lab = addLun(addPool(smallLab({}), [SMALL_FLASH, SMALL_SAS]), 550);
    warm(lab, range(600, 1000), 3);
    return lab.advance('1h');
  },
};

const built = new Map<string, TestLab>();

export const start = fc.constantFrom(...(Object.keys(STARTS) as (keyof typeof STARTS)[]));

export function startLab(name: keyof typeof STARTS): TestLab {
  if (!built.has(name)) built.set(name, STARTS[name]());
  return built.get(name)!.copy();
}

export function perform(lab: TestLab, action: Action): void {
  if ('command' in action) attempt(() => lab.simulation.execute(action.command));
  else if ('seconds' in action) lab.advance(`${action.seconds}s`);
  else sendBurst(lab, action.burst);
}

function sendBurst(lab: TestLab, { lun, from, count, passes }: Burst): void {
  const size = slicesFor(findObject(lab.state.resources, lun)?.sizeBytes ?? 0);
  passes.forEach((pass, index) => {
    for (const position of range(Math.min(count, size), from)) {
      const io = pass === 'readChunk' ? { lengthBytes: 64 * KB } : { offsetBytes: index * 8 * KB };
      (pass === 'write' ? write : read)(lab, position % size, { lun, ...io });
    }
  });
}

/** Every view, and the metrics of every object. */
export function readEverything(lab: TestLab): unknown[] {
  const { simulation } = lab;
  return [
    ...[...Object.keys(simulation.system.views), 'milestones'].map((name) => simulation.view(name)),
    ...lab.view('metric-objects').map(({ id }) => lab.metrics('1m', id)),
  ];
}
