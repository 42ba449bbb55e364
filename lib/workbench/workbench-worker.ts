import { parentPort, workerData } from 'node:worker_threads';
import { connect } from '@/lib/threads/rpc';
import { Workbench, type WorkbenchListener } from './workbench';

const workbench: Workbench = new Workbench(workerData, {
  nextBytes: (uploadId) => server.nextBytes(uploadId),
});
const server = connect<WorkbenchListener>(parentPort!, workbench);
