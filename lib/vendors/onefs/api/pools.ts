import { z } from 'zod';
import { sumOf } from '@/engine/core/collections';
import { NODE_MODELS } from '@/engine/systems/onefs/models';
import { PROTECTION_NAMES } from '@/engine/systems/onefs/terms';
import type { NodePoolView, TierView } from '@/engine/systems/onefs/views/smartpools';
import { ok, type Call } from '../../rest-table';
import { apply, byNumberOrName, type OnefsLab } from '../cluster';
import { changed, created, listOf, readChanges, type Fields, type Table } from './declare';

export type Usage = Record<'' | '_hdd' | '_ssd', { total: number; used: number }>;

export function usageOf(pools: NodePoolView[]): Usage {
  const [total, used] = [
    sumOf(pools, (pool) => pool.hddBytes + pool.ssdBytes),
    sumOf(pools, (pool) => pool.usedBytes),
  ];
  const ssd = {
    total: sumOf(pools, (pool) => pool.ssdBytes),
    used: sumOf(pools, (pool) =>
      pool.role === 'flash' ? pool.usedBytes : Math.min(pool.ssdBytes, pool.ssdUsedBytes),
    ),
  };
  return {
    '': { total, used },
    _hdd: { total: total - ssd.total, used: Math.max(0, used - ssd.used) },
    _ssd: ssd,
  };
}

function usageRecord(pools: NodePoolView[]): Fields {
  const figures = Object.entries(usageOf(pools)).flatMap(([media, { total, used }]) => [
    ...Object.entries({ avail: total - used, free: total - used, total, usable: total, used }).map(
      ([name, bytes]) => [`${name}${media}_bytes`, String(Math.round(bytes))],
    ),
    [`pct_used${media}`, ((100 * used) / (total || 1)).toFixed(5)],
  ]);
  return { ...Object.fromEntries(figures), virtual_hot_spare_bytes: '0', balanced: true };
}

export function nodeTypeOf({ model }: NodePoolView): number {
  return Object.keys(NODE_MODELS).indexOf(model) + 1;
}

export function poolRecord(lab: OnefsLab, pool: NodePoolView): Fields {
  const nodes = pool.lnns.map((lnn) => lab.state.nodes[lnn - 1]);
  const has = (wanted: string): boolean =>
    nodes.some(({ drives }) => drives.some(({ state }) => state === wanted));
  const flags = {
    missing_drives: has('REPLACE'),
    devices_down: nodes.some(({ isUp }) => !isUp),
    devices_smartfailed: has('SMARTFAIL'),
  };
  const l3 = pool.l3Status !== 'storage';
  return {
    id: pool.number,
    name: pool.name,
    lnns: pool.lnns,
    node_type_ids: [nodeTypeOf(pool)],
    manual: false,
    l3,
    l3_status: pool.l3Status,
    protection_policy: pool.protection,
    tier: pool.tier?.name ?? null,
    can_enable_l3: l3 || pool.refusals.switchL3 === null,
    can_disable_l3: !l3 || pool.refusals.switchL3 === null,
    health_flags: Object.entries(flags).flatMap(([name, isSet]) => (isSet ? name : [])),
    usage: usageRecord([pool]),
  };
}

export function poolsIn(lab: OnefsLab, { id }: TierView): NodePoolView[] {
  return lab.view('node-pools').filter(({ tier }) => tier?.id === id);
}

export function tierRecord(lab: OnefsLab, tier: TierView): Fields {
  const pools = poolsIn(lab, tier);
  return {
    id: tier.number,
    name: tier.name,
    children: pools.map(({ name }) => name),
    lnns: pools.flatMap(({ lnns }) => lnns),
    usage: usageRecord(pools),
  };
}

export function settingsRecord(lab: OnefsLab): Fields {
  const { gna, l3ByDefault } = lab.view('system');
  return {
    automatically_manage_protection: 'files_at_default',
    automatically_manage_io_optimization: 'files_at_default',
    protect_directories_one_level_higher: true,
    global_namespace_acceleration_enabled: gna.isEnabled,
    global_namespace_acceleration_state: gna.isActive ? 'honored' : 'inactive',
    virtual_hot_spare_deny_writes: false,
    virtual_hot_spare_hide_spare: false,
    virtual_hot_spare_limit_drives: 0,
    virtual_hot_spare_limit_percent: 0,
    spillover_enabled: true,
    spillover_target: { type: 'anywhere' },
    ssd_l3_cache_default_enabled: l3ByDefault,
    ssd_qab_mirrors: 'one',
    ssd_system_btree_mirrors: 'one',
    ssd_system_delta_mirrors: 'one',
  };
}

const poolOf = ({ lab, keys }: Call<OnefsLab>): NodePoolView =>
  byNumberOrName(lab.view('node-pools'), keys[0], 'node pool');
const tierOf = ({ lab, keys }: Call<OnefsLab>): TierView =>
  byNumberOrName(lab.view('tiers'), keys[0], 'tier');

const flag = z.boolean().optional();
const POOL_CHANGES = {
  l3: flag,
  name: z.string().optional(),
  protection_policy: z.enum(PROTECTION_NAMES).optional(),
  tier: z.string().nullish(),
};
const SETTINGS_CHANGES = {
  global_namespace_acceleration_enabled: flag,
  ssd_l3_cache_default_enabled: flag,
};

export const poolTable: Table = {
  'storagepool/nodepools': {
    GET: ({ lab }) =>
      listOf(
        'nodepools',
        lab.view('node-pools').map((pool) => poolRecord(lab, pool)),
      ),
  },
  'storagepool/nodepools/*': {
    GET: (call) => listOf('nodepools', [poolRecord(call.lab, poolOf(call))]),
    PUT(call) {
      const pool = poolOf(call);
      const {
        protection_policy: protection,
        tier,
        ...rest
      } = readChanges(POOL_CHANGES, call.body, poolRecord(call.lab, pool));
      const tierId = tier && byNumberOrName(call.lab.view('tiers'), tier, 'tier').id;
      return changed(call.lab, {
        type: 'nodePool.modify',
        nodePool: pool.id,
        ...rest,
        protection,
        tier: tierId === '' ? null : tierId,
      });
    },
  },
  'storagepool/tiers': {
    GET: ({ lab }) =>
      listOf(
        'tiers',
        lab.view('tiers').map((tier) => tierRecord(lab, tier)),
      ),
    POST({ lab, body }) {
      const { name, children } = readChanges(
        { name: z.string(), children: z.array(z.coerce.string()).optional() },
        body,
      );
      apply(lab, { type: 'tier.create', name, nodePools: children });
      return created(lab.view('tiers').at(-1)!.number);
    },
  },
  'storagepool/tiers/*': {
    GET: (call) => listOf('tiers', [tierRecord(call.lab, tierOf(call))]),
    DELETE: (call) => changed(call.lab, { type: 'tier.delete', tier: tierOf(call).id }),
  },
  'storagepool/settings': {
    GET: ({ lab }) => ok({ settings: settingsRecord(lab) }),
    PUT({ lab, body }) {
      const given = readChanges(SETTINGS_CHANGES, body, settingsRecord(lab));
      return changed(lab, {
        type: 'settings.modify',
        gna: given.global_namespace_acceleration_enabled,
        l3ByDefault: given.ssd_l3_cache_default_enabled,
      });
    },
  },
};
