import { z } from 'zod';
import { blockMask, countBits, lowestBlock } from '../../cache/block-lru';
import { NO_PAGE, findPage } from '../../cache/page-table';
import { storedVersions, versionOf } from '../../cache/versions';
import { defineCommand, withAccess, type Outcome } from '../../core/command';
import { conflict, refuse } from '../../core/refusal';
import { plural } from '../../core/units';
import { aimProbe, probeSchema, traceStep, type TraceStep } from '../../workload/probe';
import { Pattern, chunkOf, type IoRequest } from '../../workload/request';
import { evictFromL2, queuedLatencyMs } from './back-end';
import { Kind, ownerKey } from './caches/blocks';
import {
  findCopy,
  firstCopy,
  nextCopy,
  nodeOfCopy,
  stateOfCopy,
  versionsOfCopy,
} from './caches/l1';
import { keepsInL1, takesDirectWrite } from './coherence';
import { Source } from './counters';
import { homeOf, readsDirectly } from './drives';
import { chunksPerFile, fetch, placeOf, serveIo, type Client } from './io-path';
import { nodeReferenceSchema, requireDataset, requireNode } from './objects';
import { BLOCK_BYTES } from './parameters';
import { routeTo, type Route } from './route';
import type { Cluster } from './state';

const SOURCES = ['l1', 'l2', 'l3', 'ssd', 'hdd', 'prefetch'] as const;
const STATES = ['I', 'S', 'E', 'M'] as const;
type MesiLetter = (typeof STATES)[number];

export type ProbeStep = TraceStep<(typeof SOURCES)[number] | 'metadata' | 'journal'>;

export interface LockChange {
  node: string;
  /** The file's inode, or the data that the request touched. */
  block: 'inode' | 'data';
  before: MesiLetter;
  after: MesiLetter;
}

export interface ProbeResult extends Outcome {
  /** Where a read's data was found, or what acknowledged a write. */
  servedBy: (typeof SOURCES)[number] | 'journal';
  /** The node that the client is connected to, and the one whose drives hold the data. */
  node: string;
  owner: string;
  /** For a read's data alone. */
  latencyMs: number | null;
  /** How often its first block had been written, counting round from 15 to 0. */
  version: number;
  /** With `evict`, whether any of its blocks entered L3. */
  promoted: boolean;
  /** Every L1 that had or has a copy. */
  locks: LockChange[];
  offsetBytes: number;
  steps: ProbeStep[];
}

const step = traceStep<ProbeStep['layer']>;

function statesOf({ l1 }: Cluster, owner: number, chunk: number): Map<number, MesiLetter> {
  const states = new Map<number, MesiLetter>();
  for (let copy = firstCopy(l1, owner, chunk); copy !== NO_PAGE; copy = nextCopy(l1, copy))
    states.set(nodeOfCopy(l1, copy), STATES[stateOfCopy(l1, copy)]);
  return states;
}

/** Notes the states now, and gives a function that says how they have changed. */
function watchLocks(route: Route, request: IoRequest): () => LockChange[] {
  const { cluster, dataset } = route;
  const watched = [
    {
      block: 'inode',
      owner: ownerKey(dataset.number, Kind.Inode),
      chunk: (placeOf(route, request) / chunksPerFile(route)) | 0,
    },
    { block: 'data', owner: ownerKey(dataset.number, Kind.Data), chunk: chunkOf(cluster, request) },
  ] as const;
  const befores = watched.map(({ owner, chunk }) => statesOf(cluster, owner, chunk));
  return () =>
    watched.flatMap(({ block, owner, chunk }, at) => {
      const [before, after] = [befores[at], statesOf(cluster, owner, chunk)];
      return [...new Set([...before.keys(), ...after.keys()])]
        .sort((a, b) => a - b)
        .map((node) => ({
          node: cluster.nodes[node].name,
          block,
          before: before.get(node) ?? 'I',
          after: after.get(node) ?? 'I',
        }));
    });
}

const PLACES = ['its own L1', 'L2', 'L3', 'SSD', 'HDD', 'a prefetch'];

function metadataStep({ route }: Client, kind: Kind): ProbeStep {
  const what = kind === Kind.Inode ? "The file's inode" : "The file's map of this data";
  const where =
    fetch.source === Source.L1
      ? ''
      : ` on ${route.cluster.nodes[fetch.home].name}, and stays in L1`;
  const isGna = route.usesGna && fetch.source === Source.Ssd;
  return step(
    'metadata',
    isGna ? 'GNA mirror' : ['L1', 'L2', 'L3', 'SSD', 'HDD', 'Prefetched'][fetch.source],
    isGna
      ? `${what} comes from a mirror on SSD in another pool.`
      : `${what} comes from ${PLACES[fetch.source]}${where}.`,
  );
}

function dataSteps({ route, node }: Client, isStream: boolean): ProbeStep[] {
  const { nodes } = route.cluster;
  const { source, home, flagged, owner } = fetch;
  if (source === Source.L1)
    return [step('l1', 'Hit', `${nodes[node].name} has the blocks itself.`)];
  const kept = keepsInL1(route.cluster, node, owner)
    ? 'An accelerator keeps them once they come.'
    : 'It will drop them behind this read.';
  const isDirect =
    isStream &&
    route.dataset.accessPattern !== 'random' &&
    readsDirectly(route, owner, fetch.chunk);
  const bypass = isDirect
    ? [step('l2', 'Bypassed', 'Direct Read takes a stream straight from flash.')]
    : [];
  if (source === Source.Prefetch)
    return [
      ...bypass,
      step(
        'prefetch',
        'Ahead',
        `${nodes[home].name} read the blocks from its drives, past L3, and sent them on before they were asked for.`,
      ),
      step('l1', 'Hit', kept),
    ];
  const steps = [
    step(
      'l1',
      'Miss',
      `${nodes[node].name} asks ${nodes[home].name}, which owns the blocks. ${kept}`,
    ),
  ];
  const drives = step(
    SOURCES[source],
    'Read',
    `They come from the ${source === Source.Ssd ? 'SSDs' : 'HDDs'} of ${route.pool.name}.`,
  );
  if (!nodes[home].isUp)
    return [
      ...steps,
      step(
        SOURCES[source],
        'Rebuilt',
        `${nodes[home].name} is down, so the rest of the stripe is read instead.`,
      ),
    ];
  if (isDirect) return [...steps, ...bypass, drives];
  if (source === Source.L2)
    return [...steps, step('l2', 'Hit', `They are in the memory of ${nodes[home].name}.`)];
  steps.push(step('l2', 'Miss', 'They will be kept there once they have been found.'));
  if (source === Source.L3)
    return [
      ...steps,
      step(
        'l3',
        'Hit',
        flagged
          ? 'They are in the oldest tenth of the log, so they are flagged to enter it again.'
          : 'They are on a cache SSD.',
      ),
    ];
  return [
    ...steps,
    ...(route.l3Takes === 'all' ? [step('l3', 'Miss', 'L3 has only what L2 has evicted.')] : []),
    drives,
  ];
}

function writeSteps({ route, node }: Client, isDirect: boolean, locks: LockChange[]): ProbeStep[] {
  const others = new Set(
    locks.filter(({ after, before }) => after === 'I' && before !== 'I').map((lock) => lock.node),
  );
  others.delete(route.cluster.nodes[node].name);
  const first = step(
    'l1',
    'Locked',
    others.size > 0
      ? `The copies on ${[...others].join(', ')} are invalidated.`
      : 'No other node has a copy to invalidate.',
  );
  if (isDirect)
    return [
      first,
      step(
        'ssd',
        'Direct Write',
        'Newly allocated blocks go straight to the NVMe drives, past the journal and L2.',
      ),
    ];
  return [
    first,
    route.dataset.coalescer
      ? step(
          'journal',
          'Acknowledged',
          'The coalescer holds the blocks as Modified. When it flushes them, L2 is updated and L3 forgets them.',
        )
      : step(
          'journal',
          'Written through',
          'The coalescer is off, so the client waits for the drives.',
        ),
  ];
}

function evict(
  route: Route,
  owner: number,
  chunk: number,
  mask: number,
): { promoted: boolean; steps: ProbeStep[] } {
  const node = route.cluster.nodes[homeOf(route.pool, owner, chunk)];
  const page = findPage(node.l2.table, owner, chunk);
  if (page === NO_PAGE) return { promoted: false, steps: [] };
  const entered = evictFromL2(route, node, page) & mask;
  const why =
    route.l3Takes === 'all'
      ? 'L3 has them already, or its filter passes them over. It takes a lone block, or a run under 16 blocks that was read twice.'
      : `The L3 of this pool ${route.l3Takes === 'nothing' ? 'is off' : 'takes only metadata'}.`;
  const result = entered
    ? step('l3', 'Entered', `The filter lets ${plural(countBits(entered), 'block')} in.`)
    : step('l3', 'Not entered', why);
  return {
    promoted: entered !== 0,
    steps: [
      step('l2', 'Evicted', 'The probe ages the blocks out, as other reads would in time.'),
      result,
    ],
  };
}

const schema = probeSchema.omit({ skipSystemCache: true }).extend({
  node: nodeReferenceSchema.default(1).describe('The node that the client is connected to.'),
  evict: z
    .boolean()
    .default(false)
    .describe('Then evicts the blocks from L2, which offers them to L3.'),
});

function follow(client: Client, request: IoRequest): Omit<ProbeResult, 'offsetBytes' | 'promoted'> {
  const { route, node } = client;
  const { cluster } = route;
  const [owner, chunk] = [ownerKey(route.dataset.number, Kind.Data), chunkOf(cluster, request)];
  const isStream = request.pattern !== Pattern.Random;
  const mask = blockMask(request.offsetBytes, request.lengthBytes, BLOCK_BYTES);
  const isDirect = isStream && takesDirectWrite(route, owner, chunk, mask);
  const changes = watchLocks(route, request);
  const steps: ProbeStep[] = [];
  let read = { ...fetch };
  const observer = (kind: Kind): void => {
    steps.push(
      ...(kind === Kind.Data ? dataSteps(client, isStream) : [metadataStep(client, kind)]),
    );
    read = { ...fetch };
  };
  serveIo({ ...client, observer }, request);

  const locks = changes();
  const block = lowestBlock(mask);
  const facts = {
    node: cluster.nodes[node].name,
    owner: cluster.nodes[homeOf(route.pool, owner, chunk)].name,
    locks,
  };
  if (!request.isWrite)
    return {
      ...facts,
      servedBy: SOURCES[read.source],
      latencyMs: queuedLatencyMs(route, read),
      version: versionOf(read.versions, block),
      steps,
    };
  const copy = findCopy(cluster.l1, node, owner, chunk);
  const versions =
    copy === NO_PAGE ? storedVersions(cluster, owner, chunk) : versionsOfCopy(cluster.l1, copy);
  return {
    ...facts,
    servedBy: isDirect ? 'ssd' : 'journal',
    latencyMs: null,
    version: versionOf(versions, block),
    steps: writeSteps(client, isDirect, locks),
  };
}

export const probeCommands = withAccess('lab', {
  'io.probe': defineCommand(schema, (cluster: Cluster, probe) => {
    const dataset = requireDataset(cluster, probe.target);
    const node = requireNode(cluster, probe.node);
    if (!cluster.nodes[node].isUp)
      refuse(conflict('node_down', `Node ${cluster.nodes[node].name} is down.`, 'node'));
    const { offsetBytes, pieces, warnings } = aimProbe(probe, dataset, cluster.sampling);
    return {
      warnings,
      apply(): ProbeResult {
        const client = {
          route: routeTo(cluster, dataset),
          node,
          isMetadataOnly: false,
          observer: null,
        };
        // The answer follows the first chunk; any others are sent with it.
        const result = follow(client, pieces[0]);
        for (const piece of pieces.slice(1)) serveIo(client, piece);
        const evictions = (probe.evict ? pieces : []).map((piece) =>
          evict(
            client.route,
            ownerKey(dataset.number, Kind.Data),
            chunkOf(cluster, piece),
            blockMask(piece.offsetBytes, piece.lengthBytes, BLOCK_BYTES),
          ),
        );
        const { promoted = false, steps = [] } = evictions.at(0) ?? {};
        return { ...result, offsetBytes, promoted, steps: [...result.steps, ...steps] };
      },
    };
  }),
});
