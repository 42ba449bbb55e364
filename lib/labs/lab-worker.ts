import { parentPort } from 'node:worker_threads';
import { connect } from '@/lib/threads/rpc';
import { LabHost, type HostListener } from './host';

const host: LabHost = new LabHost({
  clocksMoved: (readings) => server.clocksMoved.asEvent(readings),
  labFailed: (id, error) => server.labFailed.asEvent(id, error),
});
const server = connect<HostListener>(parentPort!, host);
