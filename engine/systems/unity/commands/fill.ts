import type { Refusal } from '../../../core/refusal';
import { checkNotFull, fillCommands } from '../../../fast/fill';
import type { Pool } from '../../../fast/pool';
import type { UnityState } from '../state';
import { checkCreateStorage, planCreateStorage } from './storage';

export function checkFillPool(state: UnityState, pool: Pool): Refusal | null {
  return checkNotFull(pool) ?? checkCreateStorage(state, 'lun');
}

export const unityFillCommands = fillCommands<UnityState>({
  namesakes: (state) => [...state.resources, ...state.consistencyGroups],
  plan: (state, lun) =>
    planCreateStorage(state, 'lun', {
      ...lun,
      description: "Made to take all of the pool's free space",
    }),
});
