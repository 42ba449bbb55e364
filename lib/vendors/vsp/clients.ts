import type { ClientSupport } from '../client-support';
import { joinWords } from '../command-line/words';
import { curl, curlSnippet, sshSnippet } from '../snippets';
import { restLogins } from './rest/logins';
import { OBJECTS } from './system';

export const vspClients: ClientSupport = {
  rest: restLogins,
  connectSnippets: (endpoints) => [
    sshSnippet(endpoints, 'raidcom get clpr'),
    { title: 'curl', text: curl(endpoints, `${OBJECTS}/ldevs?ldevOption=defined`) },
  ],
  commandSnippets: ({ commandLines, restCalls }, endpoints) => [
    { title: 'raidcom', text: commandLines.map(joinWords).join('\n') },
    curlSnippet(restCalls, endpoints),
  ],
};
