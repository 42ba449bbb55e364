import { complete } from '../command-line/complete';
import type { Vendor } from '../vendor';
import { asUnity, type UnityCommand } from './array';
import { equivalentOf } from './equivalents';
import { restTranslator } from './rest/router';
import { UEMCLI } from './uemcli/language';
import { cliTranslator } from './uemcli/run';
import { PROGRAM } from './uemcli/switches';

export const unityVendor: Vendor = {
  rest: restTranslator,
  cli: cliTranslator,
  complete: (lab, line) => complete(UEMCLI, asUnity(lab), line, PROGRAM),
  equivalent: (lab, command, preview) =>
    equivalentOf(asUnity(lab), command as UnityCommand, preview),
};
