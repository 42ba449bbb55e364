import { refuse, unknown } from '@/engine/core/refusal';
import { ok, tableTranslator, urlNotFound } from '../../rest-table';
import { OBJECTS, storageDeviceId, type VspLab } from '../system';
import { errorAnswer } from './errors';
import { jobTable } from './jobs';
import { ldevTable } from './ldevs';
import { resourceTable } from './resources';

const VERSION = 'configuration/version';

/** Every resource is served both bare and under its storage system. */
function pathOf({ state }: VspLab, pathname: string): string {
  if (pathname === `/ConfigurationManager/${VERSION}`) return VERSION;
  const [, id, rest] =
    new RegExp(`^${OBJECTS}(?:/storages/(\\d+))?(?:/(.*))?$`).exec(pathname) ??
    urlNotFound(pathname);
  if (id && id !== storageDeviceId(state))
    refuse(unknown('storage_not_found', `This system is ${storageDeviceId(state)}, not ${id}.`));
  return rest || (id ? 'storages/instance' : urlNotFound(pathname));
}

export const restTranslator = tableTranslator<VspLab>(
  {
    [VERSION]: {
      GET: () => ok({ productName: 'Configuration Manager REST API', apiVersion: '1.30.0' }),
    },
    ...resourceTable,
    ...ldevTable,
    ...jobTable,
  },
  pathOf,
  (refusal, path) => errorAnswer(refusal, path),
);
