import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scenarioJsonSchema } from '@/lib/formats/scenarios/json-schema';
import { need } from '@/tests/support/needs';
import { startBackend } from './support/backend';
import { tierlab } from './support/cli';
import { temporaryFolder } from './support/folders';
import { SMALL } from './support/scenarios';

function scenarioFile(text = JSON.stringify(SMALL)): string {
  const path = join(temporaryFolder(), 'my lab.yaml');
  writeFileSync(path, text);
  return path;
}

/** One line, so no stack trace. */
async function expectFailure(args: string[], cause: string): Promise<void> {
  const outcome = await tierlab(...args);
  expect(outcome).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining(cause) });
  expect(outcome.stderr.trim()).not.toContain('\n');
}

describe('tierlab simulate', () => {
  it('reaches the same state and figures as a served lab', async () => {
    const flags = ['--for', '30m', '--seed', '7', '--sampling', '256', '--model', 'unity 300'];
    const report = JSON.parse(
      (await tierlab('simulate', scenarioFile(), ...flags, '--json')).stdout,
    );
    const lab = await (
      await startBackend()
    ).createLab({ seed: 7, sampling: 256, model: 'Unity 300' });
    await lab.run({ advance: '30m' });
    expect(report).toMatchObject({
      scenario: 'my lab',
      to: '2026-01-05T10:30:00.000Z',
      digest: await lab.digest(),
      summary: (await lab.read('/metrics?last=30m')).summary,
    });
    expect(report.simulatedIos / ((300 * 1800) / 256)).toBeCloseTo(1, 1);
  });

  it('runs a built-in scenario for a day, and prints a table', async () => {
    const { stdout } = await tierlab('simulate', 'unity-empty');
    expect(stdout).toMatch(/^to +2026-01-06T09:00:00.000Z$/m);
    expect(stdout).toMatch(/^iops +0$/m);
  });

  it.each([
    [['nope'], 'unity-empty'],
    [['nope.yaml'], 'There is no file nope.yaml'],
    [['unity-empty', '--for', '1w'], '--for must be a duration'],
    [['unity-empty', '--seed', 'x'], 'seed must be'],
    [['unity-empty', '--seed', ''], 'seed must be'],
  ])('says what is wrong with %j', (args, cause) => expectFailure(['simulate', ...args], cause));

  it('names the file and line of a fault', async () => {
    const path = scenarioFile('system: unity\nmodel: Unity 9\n');
    await expectFailure(['simulate', path], `${path}:2: There is no model "Unity 9"`);
  });

  it('says that a file cannot be read', async () => {
    need('sh');
    const path = join(temporaryFolder(), 'loop.yaml');
    symlinkSync(path, path);
    await expectFailure(['simulate', path], path);
  });
});

describe('tierlab', () => {
  it('prints the scenario schema', async () => {
    expect(JSON.parse((await tierlab('schema')).stdout)).toEqual(scenarioJsonSchema());
  });

  it('has help for every command that it lists', async () => {
    const { stdout } = await tierlab('--help');
    const names = [...stdout.split('Commands:')[1].matchAll(/^ {2}(?!help)(\w+)/gm)].map(
      ([, name]) => name,
    );
    expect(names).toEqual(expect.arrayContaining(['serve', 'simulate', 'schema']));
    for (const name of names) {
      expect(await tierlab(name, '--help')).toEqual({
        code: 0,
        stdout: expect.stringContaining(`Usage: tierlab ${name}`),
        stderr: '',
      });
    }
  });
});
