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
import type { Controller, Vsp } from '../state';
import { GENERATIONS, SIDES, type Side } from '../terms';

type Loss = (controller: Controller) => boolean;

function isPairServed({ controllers }: Vsp, pair: number, isLost?: Loss): boolean {
  return controllers.some((each) => each.cbxPair === pair && each.isUp && !isLost?.(each));
}

/** Drives are reached only through the controllers of their own CBX pair. */
function checkDrivesReached(vsp: Vsp, cause: string, isLost: Loss): Refusal | null {
  const group = vsp.groups.find(
    ({ cbxPair }) => isPairServed(vsp, cbxPair) && !isPairServed(vsp, cbxPair, isLost),
  );
  if (group === undefined) return null;
  return conflict(
    'last_controller_of_pair',
    `${cause} would leave CBX pair ${group.cbxPair} with no controller, and nothing could reach parity group ${group.name} behind it. TierLab does not emulate blocked LDEVs.`,
  );
}

/** For drives that are to be attached to it. */
export function checkPairServed(vsp: Vsp, pair: number): Refusal | null {
  if (isPairServed(vsp, pair)) return null;
  return conflict(
    'pair_down',
    `No controller of CBX pair ${pair} is up, so nothing could reach drives behind it. Bring one back first.`,
    'cbxPair',
  );
}

export function checkFailController(vsp: Vsp, place: number): Refusal | null {
  const controller = vsp.controllers[place];
  const { name, isUp } = controller;
  if (!isUp) return conflict('controller_down', `Controller ${name} is down already.`);
  return (
    checkPowered(vsp) ??
    (upControllers(vsp).length > 1
      ? checkDrivesReached(vsp, `Failing ${name}`, (each) => each === controller)
      : conflict(
          'last_controller',
          `${name} is the last controller. TierLab does not emulate lost data.`,
        ))
  );
}

/** With no controller left, the whole system stops and saves its cache. */
function isTotalLoss({ controllers }: Vsp, side: Side | 'both'): boolean {
  return side === 'both' || controllers.every((each) => !each.isUp || each.side === side);
}

export function checkFailPower(vsp: Vsp, side: Side | 'both'): Refusal | null {
  if (vsp.outage !== null || side === 'both') return checkPowered(vsp);
  if (!vsp.power[side]) return conflict('no_power', `Side ${side} has no power already.`);
  return isTotalLoss(vsp, side)
    ? null
    : checkDrivesReached(vsp, `Cutting the power of side ${side}`, (each) => each.side === side);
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
      const isTotal = isTotalLoss(vsp, side);
      return {
        apply() {
          markFault(vsp, isTotal ? 'All power lost' : `Side ${side} lost power`);
          if (side === 'both' || isTotal) return { jobId: loseAllPower(vsp) };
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
