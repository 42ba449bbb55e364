import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Comparisons } from '@/lib/service/analysis/comparisons';
import { Traces, Uploads } from '@/lib/service/analysis/traces';
import type { ApiServices } from '@/lib/service/api/route';
import { Classes } from '@/lib/service/classes/classes';
import { Labs, type LabsOptions } from '@/lib/service/labs/labs';
import type { AnalysisWorker } from '@/lib/worker/analysis-worker';
import type { LabWorker } from '@/lib/worker/lab-worker';
import { nodeClock } from './clock';
import { prometheusMeters } from './monitoring/metrics';
import { exercisesDir, migrationsDir, scenariosDir, version } from './package';
import { catalogueIn } from './scenario-folders';
import { StartError } from './start-error';
import type { SqliteStore, StoreLocation } from './store/sqlite-store';
import { SupervisedWorker } from './threads/supervised-worker';
import { TraceFolder } from './trace-folder';

const MOST_LAB_WORKERS = 4;

export interface Backend extends Omit<ApiServices, 'ports' | 'gate' | 'kiosk'> {
  /** Saves every lab, then stops the threads. */
  close(): Promise<void>;
}

/** The threads are bundled beside this file. */
function workerScript(name: string): URL {
  return new URL(`${name}.js`, import.meta.url);
}

/** Starts the threads that own the database and run the labs. */
export async function startBackend(
  dataDir: string,
  scenarioDir?: string,
  options: LabsOptions = {},
): Promise<Backend> {
  if (scenarioDir && !statSync(scenarioDir, { throwIfNoEntry: false })?.isDirectory()) {
    throw new StartError(`There is no scenario folder ${scenarioDir}.`);
  }
  const scenarios = catalogueIn({
    builtIn: scenariosDir,
    builtInExercises: exercisesDir,
    extra: scenarioDir,
    uploads: join(dataDir, 'scenarios'),
  });
  const workerData: StoreLocation = { dataDir, migrationsDir };
  const store = new SupervisedWorker<SqliteStore>(workerScript('store-thread'), { workerData });
  const tracesDir = join(dataDir, 'traces');
  const uploads = new Uploads();
  const analysis = new SupervisedWorker<AnalysisWorker>(workerScript('analysis-thread'), {
    workerData: tracesDir,
    listener: uploads,
  });
  const workers: SupervisedWorker<LabWorker>[] = [];
  const labs = new Labs(
    { store, meters: prometheusMeters, clock: nodeClock },
    (listener, onLost) => {
      workers.push(
        new SupervisedWorker(workerScript('lab-thread'), {
          workerData: tracesDir,
          listener,
          onLost,
        }),
      );
      return workers.at(-1)!;
    },
    Math.min(MOST_LAB_WORKERS, availableParallelism()),
    options,
  );

  const classes = new Classes(store, labs, options.idPrefix);
  try {
    await labs.open();
    await classes.open();
  } catch (error) {
    await store.stop();
    throw new StartError(`Cannot use the data folder ${dataDir}: ${(error as Error).message}.`);
  }
  const traceFolder = new TraceFolder(tracesDir);
  traceFolder.removeUnfinished();
  return {
    meters: prometheusMeters,
    labs,
    classes,
    scenarios,
    traces: new Traces(traceFolder, labs, analysis, uploads),
    comparisons: new Comparisons(labs, analysis),
    version,
    async close() {
      await labs.close();
      await store.api.close();
      await Promise.all([store, analysis, ...workers].map((worker) => worker.stop()));
    },
  };
}
