import type { Vendor } from '../vendor';
import type { OntapCommand, OntapLab } from './cluster';
import { equivalentOf } from './equivalents';
import { restTranslator } from './rest/router';
import { cliTranslator, completeLine } from './shell/run';

export const ontapVendor: Vendor = {
  rest: restTranslator,
  cli: cliTranslator,
  complete: (lab, line, memory) => completeLine(lab as OntapLab, line, memory),
  equivalent: (lab, command, preview) =>
    equivalentOf(lab as OntapLab, command as OntapCommand, preview),
};
