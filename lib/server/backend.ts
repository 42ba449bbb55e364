import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ApiServices } from '@/lib/api/route';
import { Classes } from '@/lib/classes/classes';
import type { LabHost } from '@/lib/labs/host';
import { Labs, type LabsOptions } from '@/lib/labs/labs';
import { ScenarioCatalogue } from '@/lib/scenarios/catalogue';
import type { Store, StoreLocation } from '@/lib/store/store';
import { SupervisedWorker } from '@/lib/threads/supervised-worker';
import { Comparisons } from '@/lib/workbench/comparisons';
import { Traces, Uploads } from '@/lib/workbench/traces';
import type { Workbench } from '@/lib/workbench/workbench';
import { exercisesDir, migrationsDir, packageRoot, scenariosDir, version } from './package';
import { StartError } from './start-error';

const MOST_LAB_WORKERS = 4;

export interface Backend extends Omit<ApiServices, 'ports' | 'gate' | 'kiosk'> {
  /** Saves every lab, then stops the threads. */
  close(): Promise<void>;
}

function workerScript(name: string): URL {
  return pathToFileURL(join(packageRoot, 'dist', `${name}.js`));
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
  const scenarios = new ScenarioCatalogue({
    builtIn: scenariosDir,
    builtInExercises: exercisesDir,
    extra: scenarioDir,
    uploads: join(dataDir, 'scenarios'),
  });
  const workerData: StoreLocation = { dataDir, migrationsDir };
  const store = new SupervisedWorker<Store>(workerScript('store-worker'), { workerData });
  const tracesDir = join(dataDir, 'traces');
  const uploads = new Uploads();
  const workbench = new SupervisedWorker<Workbench>(workerScript('workbench-worker'), {
    workerData: tracesDir,
    listener: uploads,
  });
  const hosts: SupervisedWorker<LabHost>[] = [];
  const labs = new Labs(
    store,
    (listener, onLost) => {
      hosts.push(
        new SupervisedWorker(workerScript('lab-worker'), {
          workerData: tracesDir,
          listener,
          onLost,
        }),
      );
      return hosts.at(-1)!;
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
  return {
    labs,
    classes,
    scenarios,
    traces: new Traces(tracesDir, labs, workbench, uploads),
    comparisons: new Comparisons(labs, workbench),
    version,
    async close() {
      await labs.close();
      await store.api.close();
      await Promise.all([store, workbench, ...hosts].map((worker) => worker.stop()));
    },
  };
}
