import { z } from 'zod';
import { defineCommand, withAccess } from '../../../core/command';
import { nameSchema } from '../../../core/input';
import { runningJobOn, startJob } from '../../../core/jobs';
import { conflict, enforce, type Refusal } from '../../../core/refusal';
import { followSchedule } from '../../../fast/vp/relocation';
import { JOB_TIMES } from '../parameters';
import { OE_VERSIONS, isAtLeastOe, type UnityState } from '../state';

const SOFTWARE = 'software';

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
  const job = runningJobOn(state, SOFTWARE);
  if (job)
    return conflict('upgrade_running', `An upgrade is running. Wait for job ${job.id} to finish.`);
  if (!isAtLeastOe(state, version)) return null;
  return conflict('not_an_upgrade', `The system already runs OE ${state.oeVersion}.`, 'oeVersion');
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
      const durationMs = JOB_TIMES.upgradeStageMs;
      return {
        apply: () => ({
          jobId: startJob(state, `Upgrade to OE ${oeVersion}`, SOFTWARE, [
            { name: 'Install software on SP B', durationMs },
            {
              name: 'Install software on SP A',
              durationMs,
              work: { kind: 'setOeVersion', oeVersion },
            },
          ]).id,
        }),
      };
    },
  ),
});
