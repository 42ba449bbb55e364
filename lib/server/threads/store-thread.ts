import { parentPort, workerData } from 'node:worker_threads';
import { SqliteStore } from '../store/sqlite-store';
import { connect } from './rpc';

// The driver is synchronous, so it runs here rather than on the thread that serves HTTP.
connect(parentPort!, new SqliteStore(workerData));
