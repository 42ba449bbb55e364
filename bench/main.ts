import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { SYSTEMS } from '@/engine/systems/registry';
import { scenariosDir } from '@/lib/server/package';
import { catalogueIn } from '@/lib/server/scenario-folders';
import { benchAwa } from './awa';
import { benchClassroom, benchStored } from './classroom';
import { benchEngine } from './engine';
import { benchLabs } from './labs';
import { printRows, type Row } from './measure';
import { benchNeighbours } from './neighbours';
import { benchNodes } from './nodes';
import { benchPages } from './pages';
import { benchPeers } from './peers';
import { benchRest } from './rest';
import { benchSampling } from './sampling';
import { benchScaling } from './scaling';
import { benchSliceMap } from './slice-map';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'exact-hours': { type: 'string', default: '1' }, cachesim: { type: 'string' } },
});
const catalogue = catalogueIn({ builtIn: scenariosDir });
const demo = catalogue.get('unity-demo').scenario;
const hours = Number(values['exact-hours']);

const OTHER_SYSTEMS = SYSTEMS.map(({ id }) => id).filter((id) => id !== demo.system);

const SUITES: Record<string, [title: string, run: () => Promise<Row[]>]> = {
  engine: [`${demo.name}, tracking 1 chunk in ${demo.sampling}`, () => benchEngine(demo)],
  ...Object.fromEntries(
    OTHER_SYSTEMS.map((system) => [
      system,
      [`${system}-demo`, () => benchEngine(catalogue.get(`${system}-demo`).scenario)],
    ]),
  ),
  peers: [
    'One LRU over 20 million Zipf accesses, beside its peers',
    () => benchPeers(demo, values.cachesim),
  ],
  scaling: ['Ten times as much', () => benchScaling(demo)],
  awa: [
    "AWA's read hits, projected / achieved",
    () => benchAwa(catalogue.get('ontap-empty').scenario),
  ],
  nodes: ['OneFS, by the size of its cluster', benchNodes],
  labs: [`${demo.name} labs, through the control API`, () => benchLabs(demo.name)],
  classroom: [`A classroom of ${demo.name} labs at 60 ×`, () => benchClassroom(demo.name)],
  neighbours: ['The longest wait of a neighbour', benchNeighbours],
  stored: ['Starting with many stored labs', () => benchStored(demo.name)],
  rest: ['Requests a second, on 32 connections', benchRest],
  pages: ['JavaScript for each page, with gzip', benchPages],
  map: ['The slice map', benchSliceMap],
  sampling: [
    `${demo.name}, sampled against exact, over its first ${hours} h`,
    () => benchSampling(demo, hours),
  ],
};

const chosen = positionals.length > 0 ? positionals : Object.keys(SUITES);
if (
  !chosen.every((name) => Object.hasOwn(SUITES, name)) ||
  !(Number.isInteger(hours) && hours > 0)
) {
  console.error(
    `Usage: npm run bench -- [${Object.keys(SUITES).join(' ')}] [--exact-hours N] [--cachesim PATH]`,
  );
  process.exit(1);
}
console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0].model}`);
for (const [title, run] of chosen.map((name) => SUITES[name])) printRows(title, await run());
