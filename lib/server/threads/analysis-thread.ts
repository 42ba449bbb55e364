import { parentPort, workerData } from 'node:worker_threads';
import { AnalysisWorker, type UploadSource } from '@/lib/worker/analysis-worker';
import { nodePlatform } from '../platform';
import { connect } from './rpc';

const analysis: AnalysisWorker = new AnalysisWorker(nodePlatform(workerData), {
  nextBytes: (uploadId) => server.nextBytes(uploadId),
});
const server = connect<UploadSource>(parentPort!, analysis);
