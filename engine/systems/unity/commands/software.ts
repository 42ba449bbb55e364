import { z } from 'zod';
import { defineCommand, withAccess } from '../../../core/command';
import { nameSchema } from '../../../core/input';
import { conflict, enforce, type Refusal } from '../../../core/refusal';
import { checkStartUpgrade, startUpgrade } from '../../../fast/software';
import { followSchedule } from '../../../fast/vp/relocation';
import { OE_VERSIONS, isAtLeastOe, type UnityState } from '../state';

export function checkInstallLicense(state: UnityState): Refusal | null {
  return state.isLicensed
    ? conflict('already_licensed', 'The license is already installed.')
    : null;
}

export function newerVersions(state: UnityState): (typeof OE_VERSIONS)[number][] {
  return OE_VERSIONS.filter((version) => !isAtLeastOe(state, version));
}

export function checkUpgrade(
  state: UnityState,
  version: string = OE_VERSIONS.at(-1)!,
): Refusal | null {
  return checkStartUpgrade(state, !isAtLeastOe(state, version));
}

export const softwareCommands = withAccess('system', {
  'license.install': defineCommand(z.strictObject({}), (state: UnityState) => {
    enforce(checkInstallLicense(state));
    return {
      event: 'The license was installed.',
      apply() {
        Object.assign(state, { isLicensed: true, licenses: { ...state.supports } });
        followSchedule(state);
      },
    };
  }),

  'system.modify': defineCommand(
    z.strictObject({ name: nameSchema }),
    (state: UnityState, { name }) => ({
      event: `The system was renamed "${name}".`,
      apply: () => void (state.systemName = name),
    }),
  ),

  'system.upgrade': defineCommand(
    z.strictObject({ oeVersion: z.enum(OE_VERSIONS) }),
    (state: UnityState, { oeVersion }) => {
      enforce(checkUpgrade(state, oeVersion));
      return { apply: () => startUpgrade(state, oeVersion) };
    },
  ),
});
