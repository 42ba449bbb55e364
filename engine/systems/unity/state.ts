import { z } from 'zod';
import { parseInput, nameSchema } from '../../core/input';
import type { LabState } from '../../core/lab-state';
import { createFastArray, type FastArray } from '../../fast/array';
import type { Enclosure } from './enclosures';
import { UNITY_MODELS, type UnityModel } from './models';
import { unityParameters } from './parameters';

export interface UnityState extends FastArray {
  systemName: string;
  oeVersion: string;
  enclosures: Enclosure[];
}

const optionsSchema = z.strictObject({
  systemName: nameSchema.default('unity-lab'),
  licensed: z.boolean().default(true),
  oeVersion: z
    .string('must be quoted text such as "5.4"')
    .regex(/^[45]\.\d(\.\d)?$/, 'must be a version from 4.0 to 5.9')
    .default('5.4'),
});

export function createUnity(core: LabState<never>, options: unknown): UnityState {
  const { systemName, licensed, oeVersion } = parseInput(optionsSchema, options, 'options');
  const licenses = { fastVp: licensed, fastCache: licensed };
  return {
    ...createFastArray(core, unityParameters(modelOf(core)), licenses),
    systemName,
    oeVersion,
    enclosures: [],
  };
}

export function modelOf(state: Pick<LabState, 'model'>): UnityModel {
  return UNITY_MODELS[state.model];
}
