import type { LabState } from '@/engine/core/lab-state';
import * as labFile from '@/lib/formats/lab-file';
import { nodeCodecs } from '@/lib/server/codecs';

export const packLab = (contents: labFile.LabContents) => labFile.packLab(contents, nodeCodecs);
export const unpackLab = (bytes: Uint8Array) => labFile.unpackLab(bytes, nodeCodecs);
export const digestState = (state: LabState) => labFile.digestState(state, nodeCodecs);
