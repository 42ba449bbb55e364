import { Counter, Gauge, Histogram, Registry, collectDefaultMetrics } from 'prom-client';
import { SECOND_MS } from '@/engine/core/units';
import type { Counted, Meters } from '@/lib/service/meters';

const registry = new Registry();
const registers = [registry];

const requestSeconds = new Histogram({
  name: 'tierlab_request_duration_seconds',
  help: 'Requests to the control API, by route and status.',
  labelNames: ['route', 'status'],
  buckets: [0.002, 0.01, 0.05, 0.25, 1, 5, 30],
  registers,
});

function counter(name: string, help: string): Counter {
  return new Counter({ name: `tierlab_${name}_total`, help, registers });
}

const COUNTERS: Record<Counted, Counter> = {
  commands: counter('commands', 'Commands that were applied and journalled.'),
  saves: counter('saves', 'Whole labs written to the database.'),
  saveFailures: counter('save_failures', 'Saves and clock notes that failed.'),
  workersLost: counter('workers_lost', 'Worker threads that died.'),
};

const labCount = new Gauge({
  name: 'tierlab_labs',
  help: 'Labs that are stored, and those of them that are loaded, running, slowed or damaged.',
  labelNames: ['state'],
  registers,
});

let isCollecting = false;

async function render(census: Record<string, number>): Promise<Response> {
  // Only from the first scrape, so that a server that nobody watches pays nothing.
  if (!isCollecting) collectDefaultMetrics({ register: registry });
  isCollecting = true;
  for (const [state, count] of Object.entries(census)) labCount.set({ state }, count);
  return new Response(await registry.metrics(), {
    headers: { 'Content-Type': registry.contentType },
  });
}

export const prometheusMeters: Meters = {
  count: (what, times) => COUNTERS[what].inc(times),
  timeRequest: (route, status, ms) => requestSeconds.observe({ route, status }, ms / SECOND_MS),
  render,
};
