import { joinWords } from '../command-line/words';
import type { Front } from '../front';
import { curl, curlSnippet, sshSnippet } from '../snippets';
import { addRestRoutes } from './rest/routes';
import { OBJECTS } from './system';

export const vspFront: Front = {
  addRestRoutes,
  connectSnippets: (endpoints) => [
    sshSnippet(endpoints, 'raidcom get clpr'),
    { title: 'curl', text: curl(endpoints, `${OBJECTS}/ldevs?ldevOption=defined`) },
  ],
  commandSnippets: ({ commandLines, restCalls }, endpoints) => [
    { title: 'raidcom', text: commandLines.map(joinWords).join('\n') },
    curlSnippet(restCalls, endpoints),
  ],
};
