import { z } from 'zod';
import { clearCondition, raiseAlert } from '../../../core/alerts';
import { defineCommand } from '../../../core/command';
import { conflict, refuse } from '../../../core/refusal';
import { cleanSystemCache } from '../../../fast/io-path';
import { driveChoiceSchema, matchingKinds } from '../catalogue';
import { installDrives } from '../enclosures';
import { modelOf, type UnityState } from '../state';

const WRITE_CACHE_OFF = 'write-cache-off';

export const hardwareCommands = {
  'drives.add': defineCommand(
    driveChoiceSchema.extend({ count: z.int().min(1) }),
    (state: UnityState, input) => {
      const [kind] = matchingKinds(input);
      const { maxDrives } = modelOf(state);
      if (state.drives.length + input.count > maxDrives) {
        const detail = `A ${state.model} holds at most ${maxDrives} drives, and has ${state.drives.length}.`;
        refuse(conflict('too_many_drives', detail, 'count'));
      }
      return {
        apply: () => ({ ids: installDrives(state, kind, input.count).map(({ id }) => id) }),
      };
    },
  ),

  /** A fault, not a setting: a real array turns its write cache off only by itself. */
  'writeCache.set': defineCommand(
    z.strictObject({ enabled: z.boolean() }),
    (state: UnityState, { enabled }) => ({
      apply() {
        state.systemCache.writeCacheEnabled = enabled;
        if (enabled) return clearCondition(state, WRITE_CACHE_OFF);
        cleanSystemCache(state, state.clock.step);
        const message = 'Write cache is disabled. Each write waits until it is saved to drives.';
        raiseAlert(state, { severity: 'error', subjectId: 'system', message }, WRITE_CACHE_OFF);
      },
    }),
  ),
};
