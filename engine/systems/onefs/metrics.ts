import { megabytesPerSecond, perSecond, quotient } from '../../core/formulas';
import type { Formula, MetricSource } from '../../core/metrics';
import { historyOf, loadFormulas } from '../../workload/activity';
import { Io, PoolCounter, Source } from './counters';
import type { Cluster } from './state';

const BELOW = [Source.L1, Source.L2, Source.L3, Source.Ssd, Source.Hdd, Source.Prefetch];

/** Of the blocks that got as far as that level. What was prefetched is not offered to L3. */
function hitRatioAt(start: Io, level: Source): Formula {
  const reached = BELOW.slice(level).filter(
    (source) => level !== Source.L3 || source !== Source.Prefetch,
  );
  return quotient(
    [start + level],
    reached.map((source) => start + source),
  );
}

/** As `isi_cache_stats` counts them. */
function l1HitRatio(start: Io, ahead: Io): Formula {
  return quotient(
    [start + Source.L1, ahead],
    BELOW.map((source) => start + source),
  );
}

function shareFrom(...sources: Source[]): Formula {
  return quotient(
    sources.map((source) => Io.DataFrom + source),
    BELOW.map((each) => Io.DataFrom + each),
  );
}

export const IO_FORMULAS = {
  ...loadFormulas(Io, megabytesPerSecond(Io.Bytes)),
  l1DataHitRatio: l1HitRatio(Io.DataFrom, Io.DataAhead),
  l2DataHitRatio: hitRatioAt(Io.DataFrom, Source.L2),
  l3DataHitRatio: hitRatioAt(Io.DataFrom, Source.L3),
  l1MetadataHitRatio: l1HitRatio(Io.MetaFrom, Io.MetaAhead),
  l2MetadataHitRatio: hitRatioAt(Io.MetaFrom, Source.L2),
  l3MetadataHitRatio: hitRatioAt(Io.MetaFrom, Source.L3),
  l1Share: shareFrom(Source.L1),
  l2Share: shareFrom(Source.L2),
  memoryShare: shareFrom(Source.L1, Source.L2),
  l3Share: shareFrom(Source.L3),
  prefetchedShare: shareFrom(Source.Prefetch),
  ssdShare: shareFrom(Source.Ssd),
  hddShare: shareFrom(Source.Hdd),
};

export const POOL_FORMULAS = {
  ...IO_FORMULAS,
  hddUtilization: perSecond(PoolCounter.HddBusySeconds),
  ssdUtilization: perSecond(PoolCounter.SsdBusySeconds),
  l3DataBytes: perSecond(PoolCounter.L3DataByteSeconds),
  l3MetadataBytes: perSecond(PoolCounter.L3MetaByteSeconds),
  ssdUsedBytes: perSecond(PoolCounter.SsdUsedByteSeconds),
};

export type OnefsMetric = keyof typeof POOL_FORMULAS;

export function metricSources(cluster: Cluster): MetricSource[] {
  return [
    {
      id: 'system',
      name: 'Cluster',
      kind: 'Cluster',
      history: () => cluster.history,
      formulas: IO_FORMULAS,
    },
    ...cluster.pools.map(({ id, name, history }) => ({
      id,
      name,
      kind: 'Node Pool',
      history: () => history,
      formulas: POOL_FORMULAS,
    })),
    ...cluster.datasets.map((target) => ({
      id: target.id,
      name: target.name,
      kind: 'Directory',
      history: historyOf(target, Io.Count),
      formulas: IO_FORMULAS,
    })),
  ];
}
