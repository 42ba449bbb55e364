import type { Endpoints } from '@/lib/protocol/lab';
import type { ClientSupport } from '../client-support';
import { curl, curlSnippet, sshSnippet } from '../snippets';
import { restLogins } from './rest/logins';

function playbook({ host, httpsPort, username, password }: Endpoints): string {
  return `- hosts: localhost
  gather_facts: false
  tasks:
    - netapp.ontap.na_ontap_rest_info:
        hostname: ${JSON.stringify(host)}
        http_port: ${httpsPort}
        username: ${JSON.stringify(username)}
        password: ${password.includes('{') ? '!unsafe ' : ''}${JSON.stringify(password)}
        validate_certs: false
        gather_subset: [storage/aggregates]
        fields: [block_storage.hybrid_cache]
      register: found
    - debug: { var: found.ontap_info }`;
}

export const ontapClients: ClientSupport = {
  rest: restLogins,
  connectSnippets: (endpoints) => [
    sshSnippet(endpoints, 'storage aggregate show'),
    {
      title: 'curl',
      text: curl(endpoints, '/api/storage/aggregates?fields=block_storage.hybrid_cache'),
    },
    { title: 'Ansible', text: playbook(endpoints) },
  ],
  commandSnippets: ({ commandLines, restCalls }, endpoints) => [
    { title: 'Cluster shell', text: commandLines.map((words) => words.join(' ')).join('\n') },
    curlSnippet(restCalls, endpoints),
  ],
};
