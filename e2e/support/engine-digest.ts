import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { encodeState } from '@/engine/core/state-codec';
import { buildScenario, scenarioSchema } from '@/engine/scenario';

/** Builds a scenario, and hashes all of its state. It runs both in Node and in a page. */
export function digestOf(scenario: unknown): string {
  const { document, arrays } = encodeState(buildScenario(scenarioSchema.parse(scenario)).state);
  const hash = sha256.create().update(utf8ToBytes(document));
  for (const array of arrays) hash.update(array);
  return bytesToHex(hash.digest());
}
