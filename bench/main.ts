import { availableParallelism, cpus } from 'node:os';
import { ScenarioCatalogue } from '@/lib/labs/scenarios';
import { scenariosDir } from '@/lib/server/package';
import { benchEngine } from './engine';
import { printRows } from './measure';

const demo = new ScenarioCatalogue(scenariosDir).get('unity-demo');

console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0].model}`);
printRows(`${demo.name}, tracking 1 chunk in ${demo.sampling}`, await benchEngine(demo));
