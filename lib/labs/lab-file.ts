import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { constants, deflateRaw, inflateRaw } from 'node:zlib';
import { z } from 'zod';
import { nameSchema } from '@/engine/core/input';
import type { LabState } from '@/engine/core/lab-state';
import { invalid, refuse } from '@/engine/core/refusal';
import { decodeState, encodeState } from '@/engine/core/state-codec';
import { GB } from '@/engine/core/units';
import { scenarioSchema } from '@/engine/scenario';
import { systemById } from '@/engine/systems/registry';
import type { Image } from '@/lib/store/store';

/** The one format of saved labs, checkpoints and exports. docs/formats.md describes it. */
const MAGIC = Buffer.from('TLAB');
const VERSION = 2;
const CHECKSUM_AT = MAGIC.length + 2;
const BODY_AT = CHECKSUM_AT + 32;
const LARGEST_BODY_BYTES = 2 * GB;
const MOST_PARTS = 1_000_000;

/** Through an exercise. The lists have a step's index for each thing that was shown. */
const progressSchema = z.object({
  passed: z.int().min(0),
  hintsShown: z.array(z.int()),
  solutionsShown: z.array(z.int()),
});
export type Progress = z.output<typeof progressSchema>;

const storySchema = z.object({
  /** In an export only. */
  name: nameSchema.optional(),
  scenario: scenarioSchema,
  /** The lab's clock when its scenario had been built. */
  openedAtMs: z.number(),
  timeline: z.object({
    entries: z.array(z.object({ atMs: z.number(), command: z.looseObject({ type: z.string() }) })),
    /** How many of the oldest have been let go. */
    dropped: z.int().min(0),
  }),
  progress: progressSchema.optional(),
});

/** Where a lab came from, and what has been done to it since. */
export type Story = z.output<typeof storySchema>;

export interface LabContents {
  story: Story;
  state: LabState;
}

function sha256(bytes: Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest();
}

function stateParts(state: LabState): Uint8Array[] {
  const { document, arrays } = encodeState(state);
  return [Buffer.from(document), ...arrays];
}

/** A copy, so the lab is free to move on. */
function join(parts: Uint8Array[]): Buffer {
  return Buffer.concat(
    parts.flatMap((part) => {
      const length = Buffer.alloc(4);
      length.writeUInt32LE(part.length);
      return [length, part];
    }),
  );
}

function split(body: Buffer): Buffer[] {
  const parts: Buffer[] = [];
  for (let at = 0; at < body.length; at += 4 + parts.at(-1)!.length) {
    if (parts.length > MOST_PARTS) throw new Error('too many parts');
    parts.push(body.subarray(at + 4, at + 4 + body.readUInt32LE(at)));
  }
  return parts;
}

export function digestState(state: LabState): string {
  return sha256(join(stateParts(state))).toString('hex');
}

export async function packLab({ story, state }: LabContents): Promise<Image> {
  const flat = join([Buffer.from(JSON.stringify(story)), ...stateParts(state)]);
  const body = await promisify(deflateRaw)(flat, { level: constants.Z_BEST_SPEED });
  const checksum = sha256(body);
  const version = Buffer.alloc(2);
  version.writeUInt16LE(VERSION);
  return { hash: checksum.toString('hex'), bytes: Buffer.concat([MAGIC, version, checksum, body]) };
}

export function refuseDamaged(cause: string): never {
  return refuse(invalid('lab_damaged', `This lab file is damaged: ${cause}.`));
}

/** Still packed. */
export function checkedBody(bytes: Uint8Array): { version: number; body: Buffer } {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (!file.subarray(0, MAGIC.length).equals(MAGIC))
    refuse(invalid('not_a_lab', 'This is not a TierLab lab file.'));
  if (file.length < BODY_AT) refuseDamaged('it has been cut short');
  const version = file.readUInt16LE(MAGIC.length);
  if (version === 0) refuseDamaged('it has no version');
  if (version > VERSION) {
    const detail = `This lab file is from a newer TierLab, in format ${version}. This one reads up to format ${VERSION}.`;
    refuse(invalid('lab_too_new', detail));
  }
  const body = file.subarray(BODY_AT);
  if (!sha256(body).equals(file.subarray(CHECKSUM_AT, BODY_AT)))
    refuseDamaged('its checksum does not match');
  return { version, body };
}

export async function unpackLab(bytes: Uint8Array): Promise<LabContents> {
  const { version, body } = checkedBody(bytes);
  try {
    const [story, document, ...arrays] = split(
      await promisify(inflateRaw)(body, { maxOutputLength: LARGEST_BODY_BYTES }),
    );
    const state = decodeState<LabState>({ document: document.toString(), arrays });
    if (version < VERSION) systemById(state.system).upgrade?.(state, version);
    return { story: storySchema.parse(JSON.parse(story.toString())), state };
  } catch {
    return refuseDamaged('its contents cannot be read');
  }
}
