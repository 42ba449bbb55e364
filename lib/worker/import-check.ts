import { assert } from '@/engine/core/assert';
import { RefusalError, invalid, refuse } from '@/engine/core/refusal';
import { copyState } from '@/engine/core/state-codec';
import { GB, SECOND_MS, formatBytes } from '@/engine/core/units';
import { resumeSimulation, systemById } from '@/engine/systems/registry';
import type { Codecs } from '@/lib/formats/codecs';
import { checkedBody, refuseDamaged, unpackLab, type LabContents } from '@/lib/formats/lab-file';
import type { Platform } from './platform';

const LARGEST_UNPACKED_BYTES = GB;
/** Damaged page tables can lead round in a circle. */
const LONGEST_TRIAL_MS = 10 * SECOND_MS;

/** Nothing is kept, so a small file that claims to hold a huge lab costs no memory. */
async function checkUnpackedSize(body: Uint8Array, codecs: Codecs): Promise<void> {
  let total = 0;
  try {
    for await (const { length } of codecs.inflate(body))
      if ((total += length) > LARGEST_UNPACKED_BYTES) break;
  } catch {
    refuseDamaged('its contents cannot be read');
  }
  if (total > LARGEST_UNPACKED_BYTES)
    refuse(
      invalid(
        'lab_too_large',
        `An imported lab is at most ${formatBytes(LARGEST_UNPACKED_BYTES)} unpacked.`,
      ),
    );
}

function tryCopy({ story: { scenario }, state }: LabContents): void {
  const { system, model, clock } = state;
  assert(
    system === scenario.system && model === scenario.model && clock.timeZone === scenario.timeZone,
    'the state is of its scenario',
  );
  const trial = resumeSimulation(copyState(state));
  trial.skip({ advance: '10s' });
  trial.metrics(1);
  for (const view of [...Object.keys(trial.system.views), 'metric-objects']) {
    try {
      trial.view(view);
    } catch (error) {
      // Some need parameters.
      if (!(error instanceof RefusalError)) throw error;
    }
  }
}

/** A checksum shows only that a file is whole. This also tries a copy of the lab before it is let in. */
export async function unpackImport(
  bytes: Uint8Array,
  { codecs, runWithin }: Platform,
  trialMs = LONGEST_TRIAL_MS,
): Promise<LabContents> {
  await checkUnpackedSize(checkedBody(bytes, codecs).body, codecs);
  const contents = await unpackLab(bytes, codecs);
  systemById(contents.story.scenario.system);
  try {
    runWithin(trialMs, () => tryCopy(contents));
  } catch {
    refuseDamaged('the lab in it does not run');
  }
  return contents;
}
