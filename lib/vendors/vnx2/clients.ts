import { unknown } from '@/engine/core/refusal';
import type { Endpoints } from '@/lib/protocol/lab';
import type { ClientSupport } from '../client-support';
import { joinWords } from '../command-line/words';
import { PROGRAM, addressOf } from './switches';

const addressFor = ({ host, httpsPort }: Endpoints): string => addressOf({ host, port: httpsPort });

function invocation(words: string[], endpoints: Endpoints | null): string {
  const login = endpoints
    ? [
        '-h',
        addressFor(endpoints),
        '-user',
        endpoints.username,
        '-password',
        endpoints.password,
        '-scope',
        '0',
      ]
    : [];
  return joinWords([PROGRAM, ...login, ...words]);
}

function storops(endpoints: Endpoints): string {
  const login = [addressFor(endpoints), endpoints.username, endpoints.password].map((text) =>
    JSON.stringify(text),
  );
  return `from shutil import which
from storops import VNXSystem

vnx = VNXSystem(${login.join(', ')}, naviseccli=which("${PROGRAM}"))
for pool in vnx.get_pool():
    print(pool.name, pool.available_capacity_gbs)`;
}

export const vnxClients: ClientSupport = {
  rest: unknown('no_rest_api', `A VNX2 has no REST API. This port is for TierLab's ${PROGRAM}.`),
  connectSnippets: (endpoints) => [
    { title: 'NaviSecCLI', text: invocation(['cache', '-fast', '-info'], endpoints) },
    { title: 'storops', text: storops(endpoints) },
  ],
  commandSnippets: ({ commandLines }, endpoints) => [
    {
      title: 'NaviSecCLI',
      text: commandLines.map((words) => invocation(words, endpoints)).join('\n'),
    },
  ],
};
