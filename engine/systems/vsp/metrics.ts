import { hitRatio, megabytesPerSecond, perSecond, quotient } from '../../core/formulas';
import type { MetricSource } from '../../core/metrics';
import { historyOf, loadFormulas } from '../../workload/activity';
import { GroupCounter, Io, SystemCounter } from './counters';
import type { Vsp } from './state';

export const IO_FORMULAS = {
  ...loadFormulas(Io, megabytesPerSecond(Io.Bytes)),
  readHitRatio: hitRatio(
    [Io.RandomHits, Io.SequentialHits],
    [Io.RandomMisses, Io.SequentialMisses],
  ),
  randomReadHitRatio: hitRatio([Io.RandomHits], [Io.RandomMisses]),
  dxbfShare: quotient([Io.DxbfReads], [Io.SampledReads]),
  writeThroughShare: quotient([Io.WritesThrough], [Io.SampledWrites]),
  transfersPerSecond: perSecond(Io.Transfers),
  driveOperationsPerSecond: perSecond(Io.DriveOperations),
  directoryUpdatesPerSecond: perSecond(Io.DirectoryUpdates),
};

export const GROUP_FORMULAS = {
  ...IO_FORMULAS,
  driveUtilization: perSecond(GroupCounter.BusySeconds),
};

const SYSTEM_FORMULAS = {
  ...IO_FORMULAS,
  cacheUsedRatio: perSecond(SystemCounter.UsedSeconds),
  writePendingRatio: perSecond(SystemCounter.PendingSeconds),
  worstWritePendingRatio: perSecond(SystemCounter.WorstPendingSeconds),
};

export type VspMetric = keyof typeof GROUP_FORMULAS | keyof typeof SYSTEM_FORMULAS;

export function metricSources(vsp: Vsp): MetricSource[] {
  return [
    {
      id: 'system',
      name: 'System',
      kind: 'System',
      history: () => vsp.history,
      formulas: SYSTEM_FORMULAS,
    },
    ...vsp.groups.map(({ id, name, history }) => ({
      id,
      name,
      kind: 'Parity Group',
      history: () => history,
      formulas: GROUP_FORMULAS,
    })),
    ...vsp.ldevs.map((target) => ({
      id: target.id,
      name: target.name,
      kind: 'LDEV',
      formulas: IO_FORMULAS,
      history: historyOf(target, Io.Count),
    })),
  ];
}
