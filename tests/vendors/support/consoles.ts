import { expect } from 'vitest';
import { joinWords } from '@/lib/vendors/command-line/words';
import { startBackend } from '@/tests/server/support/backend';
import { clientsOf } from './clients';

/** A paused lab, with one shell session and a REST client whose paths are under `base`. */
async function start(base: string, fields: object, withPorts: boolean) {
  const backend = await startBackend({ withPorts });
  const lab = await backend.createLab(fields);
  const { cli, send, requests } = clientsOf(backend, lab);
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
      path.startsWith('/') ? path : `${base}/${path}`,
      { Authorization: `Basic ${btoa('admin:Password123!')}` },
      body,
    );
  async function equivalent(command: { type: string }) {
    const found = await backend.labs
      .get(lab.id)
      .read((worker, id) => worker.equivalentOf(id, command));
    return { ...found, commandLines: found.commandLines.map(joinWords) };
  }
  return { backend, lab, type, run, send, rest, equivalent, requests };
}

export const startOnefs = (fields: object = {}, { withPorts = false } = {}) =>
  start('/platform/3', { scenario: 'onefs-empty', ...fields }, withPorts);

export const startVsp = (fields: object = {}, { withPorts = false } = {}) =>
  start('/ConfigurationManager/v1/objects', { scenario: 'vsp-empty', ...fields }, withPorts);
