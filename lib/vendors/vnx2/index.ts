import { complete } from '../command-line/complete';
import type { Vendor } from '../vendor';
import type { VnxArray, VnxCommand } from './declare';
import { equivalentOf } from './equivalents';
import { NAVISECCLI } from './language';
import { cliTranslator } from './run';
import { PROGRAM } from './switches';

export const vnxVendor: Vendor = {
  cli: cliTranslator,
  complete: (lab, line) =>
    complete(NAVISECCLI, { array: lab as VnxArray, address: '' }, line, PROGRAM),
  equivalent: (lab, command, preview) =>
    equivalentOf(lab as VnxArray, command as VnxCommand, preview),
};
