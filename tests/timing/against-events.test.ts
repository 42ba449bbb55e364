import { describe, expect, it } from 'vitest';
import { expectNear } from '@/tests/support/matchers';
import { CASES } from './support/cases';
import { compareCase } from './support/rigs';

describe.each(Object.entries(CASES))(
  'the engine agrees with the event-driven simulator on %s',
  (_, cases) => {
    it.each(cases)('$name', (each) => {
      for (const { name, engine, events } of compareCase(each)) {
        expectNear(engine.iops, events.iops, 0.1, `IOPS of ${name}`);
        expectNear(engine.responseTimeMs, events.responseTimeMs, 0.15, `response time of ${name}`);
      }
    });
  },
);

it('is compared over at least 50 cases', () => {
  expect(Object.values(CASES).flat().length).toBeGreaterThanOrEqual(50);
});
