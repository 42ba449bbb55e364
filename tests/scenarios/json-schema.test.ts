import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { scenarioJsonSchema } from '@/lib/formats/scenarios/json-schema';
import { scenariosDir } from '@/lib/server/package';
import { startBackend } from '../server/support/backend';
import { BUSY_STEPS } from '../server/support/scenarios';
import { validatorFor } from '../server/support/validate';
import { FULL } from './support/text';

const faultIn = validatorFor(scenarioJsonSchema());

describe('the JSON Schema of scenarios', () => {
  it.each(readdirSync(scenariosDir))('fits %s', (file) => {
    expect(faultIn(parse(readFileSync(join(scenariosDir, file), 'utf8')))).toBeNull();
  });

  it("fits every part of the format, and a lab's saved history", async () => {
    expect(faultIn(parse(FULL))).toBeNull();
    const lab = await (await startBackend()).createLab();
    await lab.run(...BUSY_STEPS);
    expect(faultIn(parse(await lab.asScenario()))).toBeNull();
  });

  it.each([
    ['system: unity', 'system: nope'],
    ['Unity 500', 'Unity 9'],
    ['seed: 7', 'sede: 7'],
    ['seed: 7', 'setupByModel: { Unity 55F: [] }'],
    ['systemName', 'sistemName'],
    ['count: 6', 'count: many'],
    ['pool.create', 'pool.make'],
    ['RAID 5', 'RAID 9'],
    ['until: idle', 'wait: 1h'],
    ['oltp', 'olap'],
    ['10m', '10 minutes'],
    ['power.fail', 'power.off'],
    ['lowest', 'low'],
  ])('refuses %j changed to %j', (right, wrong) => {
    expect(faultIn(parse(FULL.replace(right, wrong)))).not.toBeNull();
  });
});
