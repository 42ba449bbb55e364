import { parentPort, workerData } from 'node:worker_threads';
import { connect } from '@/lib/threads/rpc';
import { Store } from './store';

// The driver is synchronous, so it runs here rather than on the thread that serves HTTP.
connect(parentPort!, new Store(workerData));
