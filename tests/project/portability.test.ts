import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { nodeClock } from '@/lib/server/clock';
import { nodeCodecs } from '@/lib/server/codecs';
import { root } from '@/scripts/shell.mjs';
import { MemoryStore } from '@/tests/lifecycle/support/memory-store';
import { asRemote } from '@/tests/server/support/backend';
import { SMALL } from '@/tests/server/support/scenarios';

/** What a Web Worker has beside the language itself, and the one class that its codecs must share. */
const WEB_GLOBALS = [
  'atob',
  'btoa',
  'console',
  'crypto',
  'Headers',
  'performance',
  'ReadableStream',
  'Request',
  'Response',
  'setTimeout',
  'clearTimeout',
  'structuredClone',
  'TextDecoder',
  'TextEncoder',
  'TransformStream',
  'Uint8Array',
  'URL',
  'URLSearchParams',
];

const SERVICE = `
  import { Gate } from './lib/service/access/gate';
  import { createApi } from './lib/service/api/app';
  import { Classes } from './lib/service/classes/classes';
  import { Labs } from './lib/service/labs/labs';
  import { LabWorker } from './lib/worker/lab-worker';
  export { AnalysisWorker } from './lib/worker/analysis-worker';
  export { readTrace } from './lib/formats/traces/read';
  export { TierLab } from './lib/client';

  export function start({ store, clock, codecs, asRemote }) {
    const meters = { count() {}, timeRequest() {} };
    const startWorker = ({ listener, isShared }) => {
      const worker = new LabWorker(listener, { clock, codecs, traces: { shelf: () => null } }, isShared);
      return { api: asRemote(worker), stop: async () => worker.close() };
    };
    const labs = new Labs({ store, clock, meters, startWorker });
    return { labs, app: createApi({ labs, meters, gate: new Gate(null, new Classes(store, labs)) }) };
  }`;

it('the service and its workers bundle for a browser, and run where there is nothing of Node', async () => {
  const { outputFiles } = await build({
    stdin: { contents: SERVICE, resolveDir: root },
    bundle: true,
    write: false,
    platform: 'browser',
    globalName: 'service',
  });
  const globals = Object.fromEntries(
    WEB_GLOBALS.map((name) => [name, Reflect.get(globalThis, name)]),
  );
  const { start } = runInNewContext(
    `globalThis.self = globalThis; ${outputFiles[0].text}; service`,
    globals,
  );
  const { app, labs } = start({
    store: { api: asRemote(new MemoryStore()) },
    clock: nodeClock,
    codecs: nodeCodecs,
    asRemote,
  });
  async function post(path: string, body: object) {
    const response = await app.request(`/api/v1${path}`, {
      method: 'POST',
      body: JSON.stringify(body),
    });
    const answer = await response.json();
    expect(answer.detail).toBeUndefined();
    return answer;
  }

  const { id } = await post('/labs', { scenario: SMALL, speed: 0 });
  const { output } = await post(`/labs/${id}/cli`, {
    line: '/stor/prov/luns/lun show -output csv -detail',
  });
  expect(output).toMatch(/^sv_1,db,.*,60:06:01:60:/m);
  const fork = await post(`/labs/${id}/fork`, {});
  expect(await labs.get(fork.id).digest()).toBe(await labs.get(id).digest());
  await labs.close();
});
