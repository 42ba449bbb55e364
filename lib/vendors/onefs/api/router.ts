import type { Version } from '@/engine/systems/onefs/terms';
import { ok, tableTranslator, urlNotFound } from '../../rest-table';
import type { OnefsLab } from '../cluster';
import { clusterTable } from './cluster';
import { errorAnswer } from './errors';
import { jobTable } from './jobs';
import { policyTable } from './policies';
import { poolTable } from './pools';
import { statisticsTable } from './statistics';

const LATEST: Record<Version, number> = {
  '9.4.0.0': 15,
  '9.5.0.0': 16,
  '9.7.0.0': 19,
  '9.11.0.0': 22,
};

/** Clients ask for different versions of one endpoint, so every one up to the latest answers alike. */
function pathOf({ state }: OnefsLab, pathname: string): string {
  const [, version, rest] =
    /^\/platform\/(latest\/?$|[1-9]\d*\/)(.*)/.exec(pathname) ?? urlNotFound(pathname);
  if (version.startsWith('latest')) return 'latest';
  return parseInt(version) <= LATEST[state.version] ? rest : urlNotFound(pathname);
}

export const restTranslator = tableTranslator<OnefsLab>(
  {
    latest: { GET: ({ lab }) => ok({ latest: String(LATEST[lab.state.version]) }) },
    ...clusterTable,
    ...poolTable,
    ...policyTable,
    ...jobTable,
    ...statisticsTable,
  },
  pathOf,
  (refusal) => errorAnswer(refusal),
);
