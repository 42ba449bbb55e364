import { parentPort, workerData } from 'node:worker_threads';
import { LabWorker, type WorkerListener } from '@/lib/worker/lab-worker';
import { nodePlatform } from '../platform';
import { connect, plainError } from './rpc';

const worker: LabWorker = new LabWorker(
  {
    clocksMoved: (readings) => server.clocksMoved.asEvent(readings),
    labFailed: (id, error) => server.labFailed.asEvent(id, plainError(error)),
  },
  nodePlatform(workerData.tracesDir),
  workerData.isShared,
);
const server = connect<WorkerListener>(parentPort!, worker);
