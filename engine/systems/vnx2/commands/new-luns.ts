import { z } from 'zod';
import { defineCommand, type Outcome, type Plan } from '../../../core/command';
import { nameSchema, parseInput, referenceSchema } from '../../../core/input';
import { recordJob } from '../../../core/jobs';
import { checkNameFree } from '../../../core/objects';
import { conflict, enforce, invalid, refuse, type Refusal } from '../../../core/refusal';
import { formatBytes, plural } from '../../../core/units';
import { fillResource } from '../../../fast/filling';
import { growthFor } from '../../../fast/placement';
import { poolFreeSlices, type Pool } from '../../../fast/pool';
import { addResource, resourcesIn, type ResourceSettings } from '../../../fast/resource';
import { STORAGE_PROCESSORS } from '../../../fast/resource-kinds';
import { bytesOf, sizeSchema, subscriptionWarnings } from '../../../fast/sizes';
import { checkPoolRoom, reviewSpace } from '../../../fast/space';
import { DEFAULT_TIERING_POLICY } from '../../../fast/vp/terms';
import { SLICE_BYTES, slicesFor } from '../../../workload/sampling';
import { freeNumbers, idOf, refuseTakenNumber, requirePool, requireRaidGroup } from '../objects';
import { checkEnabler, hasEnabler, modelOf, type VnxState } from '../state';
import { GROUP_RAID_TYPES, INITIAL_TIERS, LUN_POLICIES } from '../terms';
import { tieringFields, type Tiering } from '../tiering';
import { checkCacheSwitch, firstCacheSwitch } from './cache-switch';
import { planRetype, raidTypeOf } from './raid-groups';

const HIGHEST_NUMBER = 8191;
export const MOST_GROUP_LUNS = 256;

const identitySchema = z
  .strictObject({
    name: nameSchema,
    number: z.int().min(0).max(HIGHEST_NUMBER).describe('Of the first LUN.'),
    count: z.int().min(1).max(1000),
    sp: z.enum(STORAGE_PROCESSORS),
  })
  .partial();
type Identity = z.output<typeof identitySchema>;

export const tieringSchema = z
  .strictObject({ tieringPolicy: z.enum(LUN_POLICIES), initialTier: z.enum(INITIAL_TIERS) })
  .partial();
export const cachingSchema = z
  .strictObject({ useFastCache: z.boolean(), useWriteCache: z.boolean() })
  .partial();

export interface NewLunsPreview {
  luns: { number: number; name: string }[];
  sizeBytes: number;
}

export function checkCreateLun(state: VnxState, count = 1): Refusal | null {
  if (state.pools.length === 0)
    return conflict('no_pools', 'A LUN needs a pool or a RAID group. Create one first.');
  const { maxLuns } = modelOf(state);
  if (state.resources.length + count <= maxLuns) return null;
  return conflict('too_many_luns', `A ${state.model} has at most ${maxLuns} LUNs.`, 'count');
}

export function checkTiering(state: VnxState, { tieringPolicy }: Partial<Tiering>): Refusal | null {
  return (tieringPolicy ?? 'noMovement') === 'noMovement'
    ? null
    : checkEnabler(state, 'FAST', 'tieringPolicy');
}

function identify(
  state: VnxState,
  { name, number: first, count = 1 }: Identity,
): NewLunsPreview['luns'] {
  enforce(checkCreateLun(state, count));
  const numbers = freeNumbers(state.resources, count, first);
  if (numbers[0] !== (first ?? numbers[0])) refuseTakenNumber('LUN', first!);
  if (numbers.at(-1)! > HIGHEST_NUMBER)
    refuse(invalid('invalid_input', `LUN numbers end at ${HIGHEST_NUMBER}.`, 'number'));
  return numbers.map((number, index) => {
    const own = name === undefined ? `LUN ${number}` : count === 1 ? name : `${name}_${index}`;
    parseInput(z.object({ name: nameSchema }), { name: own });
    enforce(checkNameFree(state.resources, own, 'LUN'));
    return { number, name: own };
  });
}

type Traits = Omit<
  ResourceSettings,
  'id' | 'kind' | 'name' | 'sp' | 'variant' | 'parentId' | 'aliasId' | 'takesIo' | 'description'
>;

function addLuns(
  state: VnxState,
  home: Pool,
  luns: NewLunsPreview['luns'],
  { sp }: Identity,
  traits: Traits,
): Outcome {
  const ids = luns.map(({ number, name }) => {
    const lun = addResource(state, home, {
      id: idOf('lun', number),
      kind: 'lun',
      name,
      description: '',
      takesIo: true,
      variant: null,
      parentId: null,
      aliasId: null,
      sp: sp ?? STORAGE_PROCESSORS[state.resources.length % 2],
      ...traits,
    });
    if (!lun.thin) fillResource(state, lun, slicesFor(lun.sizeBytes));
    return lun.id;
  });
  reviewSpace(state, home);
  const title = `Create ${luns.length === 1 ? luns[0].name : plural(luns.length, 'LUN')}`;
  return { id: ids[0], ids, jobId: recordJob(state, title, ids[0], 'Create LUN').id };
}

const poolLunSchema = identitySchema.extend({
  pool: referenceSchema,
  sizeGB: sizeSchema,
  thin: z.boolean().optional(),
  ...tieringSchema.shape,
});

export function planPoolLuns(
  state: VnxState,
  input: z.output<typeof poolLunSchema>,
): Plan<NewLunsPreview> {
  const pool = requirePool(state, input.pool);
  const luns = identify(state, input);
  const { thin = hasEnabler(state, 'ThinProvisioning') } = input;
  enforce(
    (thin ? checkEnabler(state, 'ThinProvisioning', 'thin') : null) ?? checkTiering(state, input),
  );
  const sizeBytes = bytesOf(input.sizeGB);
  const added = thin ? 0 : luns.length * slicesFor(sizeBytes);
  enforce(checkPoolRoom(pool, added, 'sizeGB'));
  const tiering = tieringFields(input.tieringPolicy ?? DEFAULT_TIERING_POLICY, input.initialTier);
  return {
    warnings: subscriptionWarnings(state, pool, 'lun', luns.length * sizeBytes),
    preview: { luns, sizeBytes },
    growthBytes: growthFor(state, added),
    apply: () => addLuns(state, pool, luns, input, { sizeBytes, thin, ...tiering }),
  };
}

const classicLunSchema = identitySchema.extend({
  raidGroup: referenceSchema,
  raid: z.enum(GROUP_RAID_TYPES).optional(),
  sizeGB: sizeSchema
    .optional()
    .describe("If left out, the LUNs share all of the group's free space."),
  ...cachingSchema.shape,
});

function planClassicLuns(
  state: VnxState,
  input: z.output<typeof classicLunSchema>,
): Plan<NewLunsPreview> {
  const group = requireRaidGroup(state, input.raidGroup);
  const luns = identify(state, input);
  enforce(checkCacheSwitch(state, input.useFastCache));
  if (resourcesIn(state, group).length + luns.length > MOST_GROUP_LUNS)
    refuse(
      conflict('too_many_luns', `A RAID group holds at most ${MOST_GROUP_LUNS} LUNs.`, 'count'),
    );
  const home =
    input.raid && input.raid !== raidTypeOf(group)
      ? planRetype(state, group, input.raid)
      : { slices: poolFreeSlices(group), apply: () => group };
  const evenShare = Math.max(1, Math.floor(home.slices / luns.length)) * SLICE_BYTES;
  const sizeBytes = input.sizeGB === undefined ? evenShare : bytesOf(input.sizeGB);
  const needed = luns.length * slicesFor(sizeBytes);
  if (needed > home.slices) {
    const [wanted, left] = [needed, home.slices].map((slices) => formatBytes(slices * SLICE_BYTES));
    refuse(
      conflict('pool_full', `This needs ${wanted}, but ${group.name} has ${left} free.`, 'sizeGB'),
    );
  }
  return {
    preview: { luns, sizeBytes },
    growthBytes: growthFor(state, needed),
    apply: () =>
      addLuns(state, home.apply(), luns, input, {
        sizeBytes,
        thin: false,
        tieringPolicy: DEFAULT_TIERING_POLICY,
        useFastCache: firstCacheSwitch(state, input.useFastCache),
        useWriteCache: input.useWriteCache ?? true,
      }),
  };
}

export const newLunCommands = {
  'lun.create': defineCommand(poolLunSchema, planPoolLuns),
  'lun.bind': defineCommand(classicLunSchema, planClassicLuns),
};
