import { describe, expect, it } from 'vitest';
import type { LabState } from '@/engine/core/lab-state';
import { buildScenario, scenarioSchema } from '@/engine/scenario';
import { resumeSimulation } from '@/engine/systems/registry';
import { newStory } from '@/lib/worker/timeline';
import { digestState, packLab, unpackLab } from '@/tests/support/lab-files';
import { CREATE_CACHE, SMALL } from './support/scenarios';

const scenario = scenarioSchema.parse(SMALL);
const build = () => buildScenario(scenario);
const pack = async (state: LabState) =>
  (await packLab({ story: newStory(scenario, 0), state })).bytes;

function flipByte(file: Buffer, at: number): Buffer {
  file[at] ^= 0x80;
  return file;
}

describe('a lab file', () => {
  it('holds the lab as it was when saving began, and runs on identically', async () => {
    const original = build();
    original.execute(CREATE_CACHE);
    const digest = digestState(original.state);
    const packing = pack(original.state);
    original.skip({ advance: '2h' });

    const restored = resumeSimulation((await unpackLab(await packing)).state);
    expect(digestState(restored.state)).toBe(digest);
    restored.skip({ advance: '2h' });
    expect(digestState(restored.state)).toBe(digestState(original.state));
    expect(digestState(restored.state)).not.toBe(digest);
  });

  it.each<[string, string, (file: Buffer) => Buffer]>([
    ['empty', 'not_a_lab', () => Buffer.alloc(0)],
    ['something else', 'not_a_lab', (file) => flipByte(file, 0)],
    ['from a newer version', 'lab_too_new', (file) => flipByte(file, 5)],
    ['cut short', 'lab_damaged', (file) => file.subarray(0, -1)],
    ['changed by one bit', 'lab_damaged', (file) => flipByte(file, file.length >> 1)],
  ])('is refused when it is %s', async (_, code, spoil) => {
    const file = Buffer.from(await pack(build().state));
    await expect(unpackLab(spoil(file))).rejects.toMatchObject({ refusal: { code } });
  });
});
