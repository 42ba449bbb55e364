import { healthOf, type Health } from '../../core/alerts';
import { recentFigures } from '../../core/metrics';
import { named, type Named } from '../../core/objects';
import type { Refusal } from '../../core/refusal';
import { clprBytes, fillOf, worstPendingRate, type Fill } from './cache/partitions';
import { checkDeleteClpr } from './commands/clprs';
import {
  checkFailController,
  checkFailPower,
  checkRestorePower,
  checkSwitchGeneration,
} from './commands/faults';
import { checkDeleteGroup } from './commands/groups';
import { GROUP_FORMULAS, IO_FORMULAS } from './metrics';
import { capacityOf, freeBytesOf, groupOf, ldevsIn, requireClpr } from './objects';
import { writesThrough } from './recovery';
import { reservedAreas } from './shared-memory';
import type { Controller, Ldev, ParityGroup, Vsp } from './state';
import { LAYOUTS, MODELS, ldevCode } from './terms';

export interface VspView extends Pick<
  Vsp,
  'name' | 'model' | 'serial' | 'generation' | 'power' | 'outage'
> {
  health: Health;
  cbxPairs: number;
  cache: Fill;
  /** Of any CLPR in any controller. */
  worstWritePendingRatio: number;
  isWriteThrough: boolean;
  refusals: Record<
    'failSideA' | 'failSideB' | 'failAllPower' | 'restorePower' | 'switchGeneration',
    Refusal | null
  >;
}

export function vspView(vsp: Vsp): VspView {
  const { name, model, serial, generation, power, outage } = vsp;
  return {
    name,
    model,
    serial,
    generation,
    power: { ...power },
    outage,
    health: healthOf(vsp),
    cbxPairs: MODELS[model].cbxPairs,
    cache: fillOf(vsp),
    worstWritePendingRatio: worstPendingRate(vsp),
    isWriteThrough: writesThrough(vsp),
    refusals: {
      failSideA: checkFailPower(vsp, 'A'),
      failSideB: checkFailPower(vsp, 'B'),
      failAllPower: checkFailPower(vsp, 'both'),
      restorePower: checkRestorePower(vsp),
      switchGeneration: checkSwitchGeneration(vsp),
    },
  };
}

export interface ControllerView extends Pick<
  Controller,
  'id' | 'name' | 'side' | 'node' | 'cbxPair'
> {
  /** Of its MP unit. */
  number: number;
  mpUnit: string;
  state: 'up' | 'failed' | 'off';
  cache: Fill;
  sharedMemory: 'primary' | 'mirror' | 'reserved' | null;
  ldevCount: number;
  directoryEntries: number;
  utilization: number;
  refusals: { fail: Refusal | null };
}

export function controllersView(vsp: Vsp): ControllerView[] {
  const reserved = reservedAreas(vsp);
  return vsp.controllers.map((controller, number) => {
    const { id, name, side, node, cbxPair, isFailed, isUp } = controller;
    return {
      id,
      name,
      side,
      node,
      cbxPair,
      number,
      mpUnit: `MPU-${name.slice(3)}0`,
      state: isFailed ? 'failed' : isUp && vsp.outage === null ? 'up' : 'off',
      cache: fillOf(vsp, [controller]),
      sharedMemory:
        (['primary', 'mirror'] as const)[vsp.sharedMemory.indexOf(number)] ??
        (reserved.includes(number) ? 'reserved' : null),
      ldevCount: vsp.ldevs.filter(({ owner }) => owner === number).length,
      directoryEntries: controller.directory.size * vsp.sampling,
      utilization: controller.processor.utilization,
      refusals: { fail: checkFailController(vsp, number) },
    };
  });
}

/** Over the last five minutes. What had nothing to measure is null. */
export type Recent = Record<
  'iops' | 'responseTimeMs' | 'writeResponseTimeMs' | 'readHitRatio',
  number | null
>;

function recentOf(figure: (name: keyof Recent) => number | null): Recent {
  return {
    iops: figure('iops'),
    responseTimeMs: figure('responseTimeMs'),
    writeResponseTimeMs: figure('writeResponseTimeMs'),
    readHitRatio: figure('readHitRatio'),
  };
}

type Numbered = Named & { number: number };

function clprOf(vsp: Vsp, { clpr }: ParityGroup): Numbered {
  return { ...named(requireClpr(vsp, clpr)), number: clpr };
}

export interface GroupView extends Pick<
  ParityGroup,
  'id' | 'name' | 'cbxPair' | 'layout' | 'driveType'
> {
  raidLevel: string;
  clpr: Numbered;
  sizeBytes: number;
  freeBytes: number;
  ldevCount: number;
  recent: Recent & { driveUtilization: number };
  refusals: { delete: Refusal | null };
}

export function groupsView(vsp: Vsp): GroupView[] {
  return vsp.groups.map((group) => {
    const { id, name, cbxPair, layout, driveType } = group;
    const figure = recentFigures(vsp.clock, group.history, GROUP_FORMULAS);
    return {
      id,
      name,
      cbxPair,
      layout,
      driveType,
      raidLevel: LAYOUTS[layout].raidLevel,
      clpr: clprOf(vsp, group),
      sizeBytes: capacityOf(group),
      freeBytes: freeBytesOf(vsp, group),
      ldevCount: ldevsIn(vsp, group).length,
      recent: { ...recentOf(figure), driveUtilization: figure('driveUtilization') ?? 0 },
      refusals: { delete: checkDeleteGroup(vsp, group) },
    };
  });
}

export interface LdevView extends Pick<
  Ldev,
  'id' | 'name' | 'number' | 'label' | 'sizeBytes' | 'ioClass' | 'sampledHitRatio' | 'usesDxbf'
> {
  code: string;
  parityGroup: Named;
  clpr: Numbered;
  owner: Numbered;
  usualOwner: Named;
  /** Its drives are behind another CBX pair than its owner. */
  isCross: boolean;
  recent: Recent;
}

export function ldevsView(vsp: Vsp): LdevView[] {
  return vsp.ldevs.map((ldev) => {
    const { id, name, number, label, sizeBytes, ioClass, sampledHitRatio, usesDxbf } = ldev;
    const [group, owner] = [groupOf(vsp, ldev), vsp.controllers[ldev.owner]];
    return {
      id,
      name,
      number,
      label,
      sizeBytes,
      ioClass,
      sampledHitRatio,
      usesDxbf,
      code: ldevCode(number),
      parityGroup: named(group),
      clpr: clprOf(vsp, group),
      isCross: owner.cbxPair !== group.cbxPair,
      owner: { ...named(owner), number: ldev.owner },
      usualOwner: named(vsp.controllers[ldev.usualOwner]),
      recent: recentOf(recentFigures(vsp.clock, ldev.activity?.history, IO_FORMULAS)),
    };
  });
}

export interface ClprView extends Numbered {
  sizeBytes: number;
  /** In the controllers that are up. */
  cache: Fill;
  parityGroups: Named[];
  refusals: { delete: Refusal | null };
}

export function clprsView(vsp: Vsp): ClprView[] {
  return vsp.clprs.map((clpr) => ({
    ...clpr,
    sizeBytes: clprBytes(vsp, clpr),
    cache: fillOf(vsp, vsp.controllers, [clpr]),
    parityGroups: vsp.groups.filter((group) => group.clpr === clpr.number).map(named),
    refusals: { delete: checkDeleteClpr(vsp, clpr) },
  }));
}
