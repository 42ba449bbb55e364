import { originOf, type Endpoints } from '@/lib/protocol/lab';
import type { ClientSupport } from '../client-support';
import { joinWords } from '../command-line/words';
import { curl, curlSnippet, sshSnippet } from '../snippets';
import { restLogins } from './api/logins';

function sdk({ host, httpsPort, username, password }: Endpoints): string {
  return `import isilon_sdk.v9_5_0 as isi

config = isi.Configuration()
config.host = ${JSON.stringify(originOf('https', host, httpsPort))}
config.username = ${JSON.stringify(username)}
config.password = ${JSON.stringify(password)}
config.verify_ssl = False
pools = isi.StoragepoolApi(isi.ApiClient(config)).list_storagepool_nodepools()
for pool in pools.nodepools:
    print(pool.name, pool.l3_status)`;
}

export const onefsClients: ClientSupport = {
  rest: restLogins,
  connectSnippets: (endpoints) => [
    sshSnippet(endpoints, 'isi_cache_stats'),
    { title: 'curl', text: curl(endpoints, '/platform/3/storagepool/nodepools') },
    { title: 'isilon_sdk', text: sdk(endpoints) },
  ],
  commandSnippets: ({ commandLines, restCalls }, endpoints) => [
    { title: 'isi', text: commandLines.map(joinWords).join('\n') },
    curlSnippet(restCalls, endpoints),
  ],
};
