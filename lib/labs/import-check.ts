import { ok } from 'node:assert';
import { runInNewContext } from 'node:vm';
import { createInflateRaw } from 'node:zlib';
import { RefusalError, invalid, refuse } from '@/engine/core/refusal';
import { copyState } from '@/engine/core/state-codec';
import { GB, MB, SECOND_MS, formatBytes } from '@/engine/core/units';
import { resumeSimulation, systemById } from '@/engine/systems/registry';
import { checkedBody, refuseDamaged, unpackLab, type LabContents } from './lab-file';

const LARGEST_UNPACKED_BYTES = GB;
/** Damaged page tables can lead round in a circle. */
const LONGEST_TRIAL_MS = 10 * SECOND_MS;

/** Nothing is kept, so a small file that claims to hold a huge lab costs no memory. */
async function checkUnpackedSize(body: Uint8Array): Promise<void> {
  let total = 0;
  try {
    for await (const { length } of createInflateRaw({ chunkSize: MB }).end(body))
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
  ok(
    system === scenario.system && model === scenario.model && clock.timeZone === scenario.timeZone,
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
  trialMs = LONGEST_TRIAL_MS,
): Promise<LabContents> {
  await checkUnpackedSize(checkedBody(bytes).body);
  const contents = await unpackLab(bytes);
  systemById(contents.story.scenario.system);
  try {
    // Only for its timeout, which is the one way to stop code that never yields.
    runInNewContext('trial()', { trial: () => tryCopy(contents) }, { timeout: trialMs });
  } catch {
    refuseDamaged('the lab in it does not run');
  }
  return contents;
}
