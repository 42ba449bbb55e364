import { enforce } from '@/engine/core/refusal';
import type { FastVpView } from '@/engine/fast/vp/views';
import type { FastCacheView } from '@/engine/systems/unity/views/fast-cache';
import type { UnityArray, UnityCommand } from './array';
import { nothingToModify } from './errors';
import { ifAny } from './storage';

/** These refuse on a model that cannot have the feature. An unlicensed one can still be read. */

export function fastCacheOf(array: UnityArray): FastCacheView {
  const cache = array.view('fast-cache');
  if (!array.state.supports.fastCache) enforce(cache.refusals.create);
  return cache;
}

export function fastVpOf(array: UnityArray): FastVpView {
  const settings = array.view('fast-vp');
  if (!array.state.supports.fastVp) enforce(settings.refusals.modify);
  return settings;
}

/** Asking for the pause that already holds is no error. */
export function modifyFastVp(
  array: UnityArray,
  settings: Omit<UnityCommand<'fastVp.modify'>, 'type'>,
  isPaused?: boolean,
): void {
  const { status, refusals } = array.view('fast-vp');
  enforce(refusals.modify ?? (ifAny({ ...settings, isPaused }) ? null : nothingToModify()));
  const commands: UnityCommand[] = [];
  const switches = isPaused !== undefined && isPaused !== (status === 'Paused');
  if (ifAny(settings) || !switches) commands.push({ type: 'fastVp.modify', ...settings });
  if (switches) commands.push({ type: isPaused ? 'fastVp.pause' : 'fastVp.resume' });
  array.runAll(commands);
}
