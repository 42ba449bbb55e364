import { z } from 'zod';
import { defineCommand, withAccess } from '../../../core/command';
import { markFault } from '../../../core/event-log';
import { conflict, enforce, type Refusal } from '../../../core/refusal';
import {
  checkPowered,
  numberOrNameSchema,
  requireController,
  requireLdev,
  upControllers,
} from '../objects';
import { loseAllPower, restoreCache, reviewControllers } from '../recovery';
import type { Vsp } from '../state';
import { GENERATIONS, SIDES, type Side } from '../terms';

export function checkFailController(vsp: Vsp, place: number): Refusal | null {
  const { name, isUp } = vsp.controllers[place];
  if (!isUp) return conflict('controller_down', `Controller ${name} is down already.`);
  return (
    checkPowered(vsp) ??
    (upControllers(vsp).length > 1
      ? null
      : conflict(
          'last_controller',
          `${name} is the last controller. TierLab does not emulate lost data.`,
        ))
  );
}

export function checkFailPower(vsp: Vsp, side: Side | 'both'): Refusal | null {
  return (
    checkPowered(vsp) ??
    (side === 'both' || vsp.power[side]
      ? null
      : conflict('no_power', `Side ${side} has no power already.`))
  );
}

export function checkRestorePower({ power, outage }: Vsp): Refusal | null {
  if (power.A && power.B) return conflict('has_power', 'Both sides have power.');
  return outage === 'saving'
    ? conflict('backup_running', 'The cache is still being saved. Wait for that job.')
    : null;
}

export function checkSwitchGeneration(vsp: Vsp): Refusal | null {
  const isSound = vsp.controllers.every(({ isUp }) => isUp) && vsp.sharedMemory.length === 2;
  return (
    checkPowered(vsp) ??
    (isSound
      ? null
      : conflict('not_sound', 'Repair the system first, and let shared memory recover.'))
  );
}

const controllerSchema = z.strictObject({
  controller: numberOrNameSchema.describe("Its name, or its MP unit's number."),
});

export const faultCommands = withAccess('lab', {
  'controller.fail': defineCommand(controllerSchema, (vsp: Vsp, input) => {
    const place = requireController(vsp, input.controller);
    const controller = vsp.controllers[place];
    enforce(checkFailController(vsp, place));
    return {
      apply() {
        markFault(vsp, `${controller.name} failed`);
        controller.isFailed = true;
        reviewControllers(vsp);
        return { id: controller.id };
      },
    };
  }),

  'controller.repair': defineCommand(controllerSchema, (vsp: Vsp, input) => {
    const controller = vsp.controllers[requireController(vsp, input.controller)];
    enforce(
      checkPowered(vsp) ??
        (controller.isFailed
          ? null
          : conflict('controller_not_failed', `Controller ${controller.name} has not failed.`)),
    );
    return {
      event: `Controller ${controller.name} was repaired.`,
      apply() {
        controller.isFailed = false;
        reviewControllers(vsp);
        return { id: controller.id };
      },
    };
  }),

  'power.fail': defineCommand(
    z.strictObject({ side: z.enum([...SIDES, 'both']).default('both') }),
    (vsp: Vsp, { side }) => {
      enforce(checkFailPower(vsp, side));
      const isTotal =
        side === 'both' || vsp.controllers.every((each) => !each.isUp || each.side === side);
      return {
        apply() {
          markFault(vsp, isTotal ? 'All power lost' : `Side ${side} lost power`);
          if (isTotal) return { jobId: loseAllPower(vsp) };
          vsp.power[side] = false;
          return void reviewControllers(vsp);
        },
      };
    },
  ),

  'power.restore': defineCommand(z.strictObject({}), (vsp: Vsp) => {
    enforce(checkRestorePower(vsp));
    return {
      event: 'Power was restored.',
      apply() {
        vsp.power = { A: true, B: true };
        return vsp.outage === null ? void reviewControllers(vsp) : { jobId: restoreCache(vsp) };
      },
    };
  }),

  'transfer.corrupt': defineCommand(
    z.strictObject({ ldev: numberOrNameSchema }),
    (vsp: Vsp, input) => {
      const ldev = requireLdev(vsp, input.ldev);
      return {
        apply() {
          markFault(vsp, `A transfer of ${ldev.name} is corrupted`);
          ldev.isSabotaged = true;
          return { id: ldev.id };
        },
      };
    },
  ),

  'generation.set': defineCommand(
    z.strictObject({ generation: z.enum(GENERATIONS) }),
    (vsp: Vsp, { generation }) => {
      enforce(checkSwitchGeneration(vsp));
      return {
        event: `The cache now behaves as the ${generation} generation does.`,
        apply: () => void (vsp.generation = generation),
      };
    },
  ),
});
