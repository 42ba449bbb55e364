import { originOf, type Endpoints, type Snippet } from '@/lib/protocol/lab';
import { joinWords, quote } from './command-line/words';
import type { RestCall } from './vendor';

/** For the systems whose API takes Basic credentials. */

export function curl({ host, httpsPort, username, password }: Endpoints, path: string): string {
  return `curl -ksS -u ${quote(`${username}:${password}`)} \\\n  ${quote(originOf('https', host, httpsPort) + path)}`;
}

function curlChange(endpoints: Endpoints, { method = 'POST', path, body }: RestCall): string {
  return `${curl(endpoints, path)} \\\n  -X ${method} -H 'Content-Type: application/json' \\\n  -d ${quote(JSON.stringify(body))}`;
}

export function curlSnippet(calls: RestCall[], endpoints: Endpoints | null): Snippet {
  return {
    title: 'curl',
    text: endpoints && calls.map((call) => curlChange(endpoints, call)).join('\n\n'),
  };
}

export function sshSnippet({ host, sshPort, username }: Endpoints, line: string): Snippet {
  return {
    title: 'SSH',
    text: joinWords(['ssh', '-p', String(sshPort), `${username}@${host}`, line]),
  };
}
