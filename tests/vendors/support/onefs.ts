import { expect } from 'vitest';
import { joinWords } from '@/lib/vendors/command-line/words';
import { startBackend } from '@/tests/server/support/backend';
import { clientsOf } from './clients';

/** A paused `onefs-empty`, unless the fields say otherwise, with one shell session and a REST client. */
export async function startOnefs(fields: object = {}, { withPorts = false } = {}) {
  const backend = await startBackend({ withPorts });
  const lab = await backend.createLab({ scenario: 'onefs-empty', ...fields });
  const { cli, send } = clientsOf(backend, lab);
  const { session } = await cli('');
  const type = (line: string) => cli(line, session);
  /** The output of a line that must succeed. Any question is answered with yes. */
  async function run(line: string): Promise<string> {
    const first = await type(line);
    const answer = first.prompt.includes('yes/[no]') ? await type('yes') : first;
    expect(answer.exitCode, answer.output).toBe(0);
    return answer.output;
  }
  const rest = (method: string, path: string, body?: unknown) =>
    send(
      method,
      path.startsWith('/') ? path : `/platform/3/${path}`,
      { Authorization: `Basic ${btoa('admin:Password123!')}` },
      body,
    );
  async function equivalent(command: { type: string }) {
    const found = await backend.labs.get(lab.id).read((host, id) => host.equivalentOf(id, command));
    return { ...found, commandLines: found.commandLines.map(joinWords) };
  }
  return { backend, lab, type, run, send, rest, equivalent };
}
