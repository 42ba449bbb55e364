import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Comparisons } from '@/lib/service/analysis/comparisons';
import { Traces, Uploads } from '@/lib/service/analysis/traces';
import type { ApiServices } from '@/lib/service/api/route';
import { Classes, type ClassesOptions } from '@/lib/service/classes/classes';
import { Labs, type LabsOptions } from '@/lib/service/labs/labs';
import { RestartingWorker } from '@/lib/service/workers';
import type { AnalysisWorker } from '@/lib/worker/analysis-worker';
import { nodeClock } from './clock';
import { prometheusMeters } from './monitoring/metrics';
import { exercisesDir, migrationsDir, scenariosDir, version } from './package';
import { catalogueIn } from './scenario-folders';
import { StartError } from './start-error';
import type { StoreLocation } from './store/database';
import type { SqliteStore } from './store/sqlite-store';
import { startThread } from './threads/start-thread';
import { TraceFolder } from './trace-folder';

const MOST_LAB_WORKERS = 4;
/** A migration, or the trial of an import, may keep its thread busy for long. */
const SLOW_WORKER_PATIENCE_SECONDS = 120;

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
  options: LabsOptions & ClassesOptions = {},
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
  const tracesDir = join(dataDir, 'traces');
  const [clock, meters] = [nodeClock, prometheusMeters];
  const slowWorker = <Api extends { ping(): void }>(
    name: string,
    workerData: unknown,
    listener?: object,
  ): RestartingWorker<Api> =>
    new RestartingWorker(
      (onDeath) => startThread(workerScript(`${name}-thread`), { workerData, listener, onDeath }),
      { name, patienceSeconds: SLOW_WORKER_PATIENCE_SECONDS, clock, meters },
    );
  const store = slowWorker<SqliteStore>('store', {
    dataDir,
    migrationsDir,
  } satisfies StoreLocation);
  const uploads = new Uploads();
  const analysis = slowWorker<AnalysisWorker>('analysis', tracesDir, uploads);
  const labs = new Labs(
    {
      store,
      clock,
      meters,
      startWorker: ({ isShared, ...ends }) =>
        startThread(workerScript('lab-thread'), { workerData: { tracesDir, isShared }, ...ends }),
    },
    { ...options, sharedWorkers: Math.min(MOST_LAB_WORKERS, availableParallelism()) },
  );

  const classes = new Classes(store, labs, options);
  try {
    await labs.open();
    await classes.open();
  } catch (error) {
    await labs.close();
    await store.stop();
    throw new StartError(`Cannot use the data folder ${dataDir}: ${(error as Error).message}.`);
  }
  const traceFolder = new TraceFolder(tracesDir);
  traceFolder.removeUnfinished();
  return {
    meters,
    analysis,
    labs,
    classes,
    scenarios,
    traces: new Traces(traceFolder, labs, analysis, uploads),
    comparisons: new Comparisons(labs, analysis),
    version,
    async close() {
      await labs.close();
      await classes.close();
      await store.api.close();
      await Promise.all([store.stop(), analysis.stop()]);
    },
  };
}
