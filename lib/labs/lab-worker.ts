import { parentPort, workerData } from 'node:worker_threads';
import { connect } from '@/lib/threads/rpc';
import { TraceLibrary } from '@/lib/traces/library';
import { LabHost, type HostListener } from './host';

const host: LabHost = new LabHost(
  {
    clocksMoved: (readings) => server.clocksMoved.asEvent(readings),
    labFailed: (id, error) => server.labFailed.asEvent(id, error),
  },
  new TraceLibrary(workerData).shelf,
);
const server = connect<HostListener>(parentPort!, host);
