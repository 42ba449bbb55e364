import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { constants, deflateRaw, inflateRaw } from 'node:zlib';
import type { LabState } from '@/engine/core/lab-state';
import { invalid, refuse } from '@/engine/core/refusal';
import { decodeState, encodeState } from '@/engine/core/state-codec';

/**
 * A saved lab: `TLAB`, a 16-bit version, the SHA-256 of the body, then the deflated body. The body
 * is the JSON document and then each typed array, each after its 32-bit length. All little-endian.
 */
const MAGIC = Buffer.from('TLAB');
const VERSION = 1;
const CHECKSUM_AT = MAGIC.length + 2;
const BODY_AT = CHECKSUM_AT + 32;

function sha256(bytes: Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest();
}

/** A copy of the state, so the lab is free to move on. */
function flatten(state: LabState): Buffer {
  const { document, arrays } = encodeState(state);
  return Buffer.concat(
    [Buffer.from(document), ...arrays].flatMap((part) => {
      const length = Buffer.alloc(4);
      length.writeUInt32LE(part.length);
      return [length, part];
    }),
  );
}

function unflatten(body: Buffer): LabState {
  const parts: Buffer[] = [];
  for (let at = 0; at < body.length; at += 4 + parts.at(-1)!.length) {
    parts.push(body.subarray(at + 4, at + 4 + body.readUInt32LE(at)));
  }
  return decodeState({ document: parts[0].toString(), arrays: parts.slice(1) });
}

export function digestState(state: LabState): string {
  return sha256(flatten(state)).toString('hex');
}

export function copyState(state: LabState): LabState {
  return decodeState(encodeState(state));
}

export async function packState(state: LabState): Promise<Uint8Array> {
  const body = await promisify(deflateRaw)(flatten(state), { level: constants.Z_BEST_SPEED });
  const version = Buffer.alloc(2);
  version.writeUInt16LE(VERSION);
  return Buffer.concat([MAGIC, version, sha256(body), body]);
}

export async function unpackState(bytes: Uint8Array): Promise<LabState> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (file.length < BODY_AT || !file.subarray(0, MAGIC.length).equals(MAGIC)) {
    refuse(invalid('not_a_lab', 'This is not a saved TierLab lab.'));
  }
  const version = file.readUInt16LE(MAGIC.length);
  if (version > VERSION) {
    const detail = `This lab was saved by a newer TierLab, in format ${version}. This one reads up to format ${VERSION}.`;
    refuse(invalid('lab_too_new', detail));
  }
  const body = file.subarray(BODY_AT);
  if (!sha256(body).equals(file.subarray(CHECKSUM_AT, BODY_AT))) {
    refuse(invalid('lab_damaged', 'This saved lab is damaged: its checksum does not match.'));
  }
  return unflatten(await promisify(inflateRaw)(body));
}
