import { z } from 'zod';
import { KEY_HIGH, forEachPage, removePage } from '../../../cache/page-table';
import { assignGiven, removeItem } from '../../../core/collections';
import { defineCommand } from '../../../core/command';
import { referenceSchema } from '../../../core/input';
import { nextSerial } from '../../../core/objects';
import { conflict, enforce, refuse, type Refusal } from '../../../core/refusal';
import { GB, KB, TB } from '../../../core/units';
import { datasetOfKey } from '../caches/blocks';
import { dropCopiesWhere, ownerOfCopy } from '../caches/l1';
import { checkLicense, poolOf, requireDataset, requirePool } from '../objects';
import { applySettings, isUnder, wantedSettings } from '../policies';
import { dropStrays, reviewCluster } from '../review';
import { checkRoom } from '../space';
import type { Cluster, Dataset, NodePool } from '../state';
import { ACCESS_PATTERNS, SSD_STRATEGIES, type SsdStrategy } from '../terms';

const MOST_DATASETS = 100;

const settingsSchema = z
  .strictObject({
    accessPattern: z.enum(ACCESS_PATTERNS),
    coalescer: z.boolean(),
    filenamePrefetch: z.boolean(),
    ssdStrategy: z.enum(SSD_STRATEGIES),
    nodePool: referenceSchema,
  })
  .partial();
type Given = z.output<typeof settingsSchema>;

const createSchema = settingsSchema.extend({
  path: z
    .string()
    .regex(
      /^\/ifs(\/(?!\.+(\/|$))[\w.+-]{1,64}){1,8}$/,
      'must be a path under /ifs, of letters, digits and _ . + -',
    ),
  kind: z.enum(['directory', 'file']).default('directory'),
  sizeGB: z
    .number()
    .min(0.25)
    .max((100 * TB) / GB)
    .describe('The data that it holds.'),
  fileSizeKB: z
    .int()
    .min(8)
    .max(2 ** 32)
    .default(GB / KB)
    .describe("Of a directory's files."),
  compressed: z.boolean().default(false),
});

function checkStrategy(cluster: Cluster, pool: NodePool, strategy?: SsdStrategy): Refusal | null {
  if (strategy === undefined) return null;
  const isExcluded =
    pool.l3 !== 'storage' && (strategy === 'data' || strategy === 'metadata-write');
  const detail = `The SSDs of node pool "${pool.name}" are L3 cache, so they cannot hold files by the ${strategy} strategy.`;
  return (
    checkLicense(cluster, 'An SSD strategy') ??
    (isExcluded ? conflict('l3_excludes_strategy', detail, 'ssdStrategy') : null)
  );
}

/** The dataset with what was set by hand, which policies then leave alone. */
function withSettings(cluster: Cluster, dataset: Dataset, { nodePool, ...given }: Given): Dataset {
  const pool = nodePool === undefined ? poolOf(cluster, dataset) : requirePool(cluster, nodePool);
  const { layout, io } = dataset.manual;
  const manual = {
    layout: layout || (nodePool ?? given.ssdStrategy) !== undefined,
    io: io || (given.accessPattern ?? given.coalescer) !== undefined,
  };
  const changed = assignGiven<Dataset>({ ...dataset }, { ...given, poolId: pool.id, manual });
  enforce(
    checkStrategy(cluster, pool, given.ssdStrategy) ??
      checkRoom(cluster, pool, changed, 'nodePool'),
  );
  return changed;
}

export const datasetCommands = {
  'dataset.create': defineCommand(
    createSchema,
    (cluster: Cluster, { path, kind, sizeGB, fileSizeKB, compressed, ...given }) => {
      const other = cluster.datasets.find(({ name }) => isUnder(name, path) || isUnder(path, name));
      if (other)
        refuse(
          conflict(
            'path_in_use',
            `${other.name} already holds data, and one such path cannot be inside another.`,
            'path',
          ),
        );
      if (cluster.datasets.length >= MOST_DATASETS)
        refuse(
          conflict(
            'too_many_datasets',
            `A lab has at most ${MOST_DATASETS} directories and files.`,
          ),
        );
      if (cluster.pools.length === 0)
        refuse(conflict('no_pools', 'The cluster has no node pool. Add nodes first.'));
      const sizeBytes = Math.round(sizeGB * GB);
      const { nowMs } = cluster.clock;
      const plain: Dataset = {
        id: '',
        number: 0,
        name: path,
        kind,
        sizeBytes,
        isCompressed: compressed,
        poolId: '',
        fileBytes: kind === 'file' ? sizeBytes : Math.min(sizeBytes, fileSizeKB * KB),
        ssdStrategy: 'metadata',
        accessPattern: 'concurrency',
        coalescer: true,
        filenamePrefetch: false,
        manual: { layout: false, io: false },
        createdAtMs: nowMs,
        accessedAtMs: nowMs,
        changedAtMs: nowMs,
        workloads: [],
        activity: null,
      };
      const { poolId, ...settings } = wantedSettings(cluster, plain);
      const dataset = withSettings(
        cluster,
        { ...plain, ...settings, poolId: poolId || cluster.pools[0].id },
        given,
      );
      return {
        event: `${path} was created.`,
        apply() {
          const number = nextSerial(cluster, 'dataset');
          cluster.datasets.push({ ...dataset, number, id: `dataset-${number}` });
          reviewCluster(cluster);
          return { id: `dataset-${number}` };
        },
      };
    },
  ),

  'dataset.modify': defineCommand(
    settingsSchema.extend({
      dataset: referenceSchema,
      managed: z.literal(true).optional().describe('Hands it back to the policies.'),
    }),
    (cluster: Cluster, { dataset: reference, managed, ...given }) => {
      const dataset = requireDataset(cluster, reference);
      const changed = withSettings(
        cluster,
        managed ? { ...dataset, manual: { layout: false, io: false } } : dataset,
        given,
      );
      return {
        event: `${dataset.name} was changed.`,
        apply() {
          applySettings(cluster, dataset, changed);
          return { id: dataset.id };
        },
      };
    },
  ),

  'dataset.delete': defineCommand(
    z.strictObject({ dataset: referenceSchema }),
    (cluster: Cluster, input) => {
      const dataset = requireDataset(cluster, input.dataset);
      const { l1, written } = cluster;
      return {
        warnings: dataset.workloads.length > 0 ? ['Its workloads will stop.'] : [],
        event: `${dataset.name} was deleted.`,
        apply() {
          removeItem(cluster.datasets, dataset);
          dropCopiesWhere(l1, (copy) => datasetOfKey(ownerOfCopy(l1, copy)) === dataset.number);
          forEachPage(
            written,
            (page) =>
              datasetOfKey(written.nodes[page + KEY_HIGH]) === dataset.number &&
              removePage(written, page),
          );
          dropStrays(cluster, poolOf(cluster, dataset));
          reviewCluster(cluster);
        },
      };
    },
  ),
};
