import { names, resource } from '../declare';

/** Types of features that are not emulated. Clients poll them, and cope better with none than with an error. */
const ABSENT = names(`
  alertConfigSNMPTarget capabilityProfile cifsServer cifsShare datastore dnsServer fileDNSServer
  fileInterface fsnPort hostContainer hostGroup hostInitiatorPath importSession ioLimitPolicy
  ioLimitRule ioModule ipInterface ipPort iscsiNode iscsiPortal linkAggregation mgmtInterface
  moveSession nfsServer ntpServer quotaConfig remoteInterface remoteSystem replicationInterface
  replicationSession snapSchedule tenant treeQuota uncommittedPort userQuota vm`);

export const absentTypes = ABSENT.map((name) =>
  resource<{ id: string }>({
    name,
    description: 'TierLab does not emulate this, so there are none.',
    rows: () => [],
    attributes: {},
    unemulated: 'any',
  }),
);
