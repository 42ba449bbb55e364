import { originOf, type Endpoints } from '@/lib/labs/lab';
import { joinWords, quote } from '../command-line/words';
import type { Front } from '../front';
import type { RestCall } from '../vendor';
import { addRestRoutes } from './rest/routes';

function curl({ host, httpsPort, username, password }: Endpoints, path: string): string {
  return `curl -ksS -u ${quote(`${username}:${password}`)} \\\n  ${quote(originOf('https', host, httpsPort) + path)}`;
}

function curlChange(endpoints: Endpoints, { method = 'POST', path, body }: RestCall): string {
  return `${curl(endpoints, path)} \\\n  -X ${method} -H 'Content-Type: application/json' \\\n  -d ${quote(JSON.stringify(body))}`;
}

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

export const ontapFront: Front = {
  addRestRoutes,
  connectSnippets: (endpoints) => [
    {
      title: 'SSH',
      text: joinWords([
        'ssh',
        '-p',
        String(endpoints.sshPort),
        `${endpoints.username}@${endpoints.host}`,
        'storage aggregate show',
      ]),
    },
    {
      title: 'curl',
      text: curl(endpoints, '/api/storage/aggregates?fields=block_storage.hybrid_cache'),
    },
    { title: 'Ansible', text: playbook(endpoints) },
  ],
  commandSnippets: ({ commandLines, restCalls }, endpoints) => [
    { title: 'Cluster shell', text: commandLines.map((words) => words.join(' ')).join('\n') },
    {
      title: 'curl',
      text: endpoints && restCalls.map((call) => curlChange(endpoints, call)).join('\n\n'),
    },
  ],
};
