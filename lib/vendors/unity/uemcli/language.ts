import type { Language } from '../../command-line/language';
import type { UnityArray } from '../array';
import type { Result } from './declare';
import { GLOSSARY } from './glossary';
import { accessObjects } from './objects/access';
import { blockObjects } from './objects/block';
import { fastObjects } from './objects/fast';
import { fileObjects } from './objects/file';
import { hardwareObjects } from './objects/hardware';
import { metricObjects } from './objects/metrics';
import { poolObjects } from './objects/pools';
import { systemObjects } from './objects/system';
import { HELP_WORDS, SWITCHES } from './switches';
import { VALUES } from './values';

const OBJECTS = [
  poolObjects,
  fastObjects,
  blockObjects,
  fileObjects,
  accessObjects,
  hardwareObjects,
  systemObjects,
  metricObjects,
].flat();

export const UEMCLI: Language<UnityArray, Result> = {
  switches: SWITCHES,
  commands: OBJECTS.flatMap(({ commands }) => commands),
  helpWords: HELP_WORDS,
  topics: Object.fromEntries(OBJECTS.map(({ path, summary }) => [path, summary])),
  glossary: GLOSSARY,
  values: VALUES,
};
