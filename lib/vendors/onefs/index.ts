import { complete } from '../command-line/complete';
import type { Vendor } from '../vendor';
import { restTranslator } from './api/router';
import { localNode, type OnefsCommand, type OnefsLab } from './cluster';
import { equivalentOf } from './equivalents';
import { ISI } from './isi/language';
import { cliTranslator } from './isi/run';

export const onefsVendor: Vendor = {
  rest: restTranslator,
  cli: cliTranslator,
  complete(access, line) {
    const lab = access as OnefsLab;
    return complete(ISI, { lab, lnn: localNode(lab) }, line, 'sudo');
  },
  equivalent: (lab, command) => equivalentOf(lab as OnefsLab, command as OnefsCommand),
};
