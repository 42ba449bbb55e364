import { forEachPage } from '../../cache/page-table';
import { clearCondition, raiseAlert } from '../../core/alerts';
import { closeMarker, logEvent, openMarker } from '../../core/event-log';
import { startJob } from '../../core/jobs';
import { conflict, type Refusal } from '../../core/refusal';
import { guessAgain, guessWritesAgain } from '../../workload/activity';
import type { FastArray } from '../array';
import { cleanSystemCache } from '../io-path';
import { dirtyMask, discardChunk } from '../system-cache';

/** Names the recovery job, the alert and the marker. */
export const POWER = 'power';
const WRITE_CACHE_OFF = 'write-cache-off';

export function checkPowered(array: FastArray): Refusal | null {
  return array.isPowered
    ? null
    : conflict('power_lost', 'The system is recovering from a power loss.');
}

/** Clean pages are lost with the DRAM. Batteries last until the dirty ones are in the vault. */
export function losePower(array: FastArray): string {
  const cache = array.systemCache;
  array.isPowered = false;
  forEachPage(cache.table, (chunk) => {
    if (dirtyMask(cache, chunk) === 0) discardChunk(cache, chunk);
  });
  openMarker(array, POWER, 'fault', 'Power loss');
  const message = `The system has lost power, and serves no I/O. Its batteries are saving dirty ${array.parameters.systemCache.name} pages.`;
  raiseAlert(
    array,
    {
      severity: 'critical',
      subjectId: 'system',
      message,
      resolution: 'It starts again by itself.',
    },
    POWER,
  );
  return startRecovery(array);
}

export function startRecovery(array: FastArray): string {
  const { vaultMs, bootMs } = array.parameters.powerLoss;
  return startJob(array, 'Recover from power loss', POWER, [
    { name: 'Save dirty pages to the vault', durationMs: vaultMs },
    { name: 'Start storage processors', durationMs: bootMs },
    { name: 'Write saved pages to drives', durationMs: vaultMs, work: { kind: 'restorePower' } },
  ]).id;
}

export function restorePower(array: FastArray): void {
  const cache = array.systemCache;
  cleanSystemCache(array);
  forEachPage(cache.table, (chunk) => discardChunk(cache, chunk));
  array.isPowered = true;
  array.resources.forEach(guessAgain);
  clearCondition(array, POWER);
  closeMarker(array, POWER);
  logEvent(
    array,
    'System',
    `Power is back. ${array.parameters.systemCache.name} starts cold; flash kept what it held.`,
  );
}

export function setWriteCache(array: FastArray, enabled: boolean): void {
  array.systemCache.writeCacheEnabled = enabled;
  array.resources.forEach(guessWritesAgain);
  if (enabled) {
    clearCondition(array, WRITE_CACHE_OFF);
    return closeMarker(array, WRITE_CACHE_OFF);
  }
  cleanSystemCache(array);
  openMarker(array, WRITE_CACHE_OFF, 'fault', 'Write cache disabled');
  const message = 'Write cache is disabled. Each write waits until it is saved to drives.';
  raiseAlert(array, { severity: 'error', subjectId: 'system', message }, WRITE_CACHE_OFF);
}
