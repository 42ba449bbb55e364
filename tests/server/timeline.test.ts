import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { scenarioSchema } from '@/engine/scenario';
import { withoutPadding } from '@/lib/worker/padding';
import { describeTimeline, newStory, recordCommand, storyAsScenario } from '@/lib/worker/timeline';
import { startBackend } from './support/backend';
import { BUSY_STEPS, CREATE_CACHE, SMALL, createLun } from './support/scenarios';

const CREATE_USER = {
  type: 'user.create',
  name: 'trainee',
  role: 'operator',
  password: 'not-shown',
};

describe('the timeline', () => {
  it('lists accepted commands once each, without passwords, however the lab is loaded', async () => {
    const { createLab, labs } = await startBackend();
    const lab = await createLab();
    await lab.run(createLun('a'), { advance: '95s' });
    await lab.command(createLun('a'));
    await lab.command(CREATE_CACHE, '?dryRun=true');
    await lab.run({ type: 'event.schedule', after: '1h', command: CREATE_USER });
    const items = [
      { number: 1, at: '2026-01-05T10:00:00.000Z', command: createLun('a') },
      {
        number: 2,
        at: '2026-01-05T10:01:35.000Z',
        command: {
          type: 'event.schedule',
          after: '1h',
          command: { ...CREATE_USER, password: '(hidden)' },
        },
      },
    ];
    expect(await lab.read('/timeline')).toEqual({ items });
    labs.get(lab.id).life.drop();
    expect(await lab.read('/timeline')).toEqual({ items });
  });

  it('keeps no padding that the engine ignores, in timed events either', async () => {
    const { createLab } = await startBackend();
    const lab = await createLab();
    const padded = (name: string) => createLun(`${name}${' '.repeat(900_000)}`);
    const later = (command: object) => ({ type: 'event.schedule', after: '1h', command });
    await lab.run(padded('a'), padded('b'), later(padded('c')));
    expect(
      (await lab.read('/timeline')).items.map(({ command }: { command: object }) => command),
    ).toEqual([createLun('a'), createLun('b'), later(createLun('c'))]);
  });

  it('keeps spaces that mean something', () => {
    const commands = {
      set: { schema: z.object({ name: z.string().trim(), password: z.string() }) },
    };
    const command = { type: 'set', name: `a${' '.repeat(2000)}`, password: ' b ' };
    expect(withoutPadding({ commands } as never, command)).toEqual({ ...command, name: 'a' });
  });

  it('is bounded in bytes', () => {
    const story = newStory(scenarioSchema.parse(SMALL), 0);
    for (let at = 0; at < 5; at++) recordCommand(story, at, { type: 'x'.repeat(900_000) });
    expect(describeTimeline(story).map(({ number }) => number)).toEqual([4, 5]);
  });

  it('lets the oldest commands go, and is then no scenario', () => {
    const story = newStory(scenarioSchema.parse(SMALL), 0);
    for (let at = 0; at <= 10_000; at++) recordCommand(story, at, { type: 'fastVp.pause' });
    const entries = describeTimeline(story);
    expect([entries[0].number, entries.at(-1)!.number]).toEqual([2, 10_001]);
    expect(() => storyAsScenario(story, 10_000)).toThrow('Export it instead');
  });
});

describe("a lab's history as a scenario", () => {
  it('keeps overrides, short forms, passwords, struck rules and names that YAML could misread', async () => {
    const { createLab, post } = await startBackend();
    const scenario = {
      ...SMALL,
      timeZone: 'Asia/Kolkata',
      drives: [{ driveType: 'NL-SAS', driveSizeGB: 2000, count: 3 }],
      warmUp: '61s',
      events: [{ after: '30s', command: createLun('timed') }],
    };
    const lab = await createLab({ scenario, name: 'a: #b', seed: 9, sampling: 512, login: true });
    await lab.run(
      ...BUSY_STEPS,
      CREATE_USER,
      ...['007', 'null', '<<', '*a', '1e3', 'u\u0308'].map(createLun),
    );
    await lab.run({ type: 'fault.request', path: '/views/*', status: 503 }, { advance: '0.5s' });
    expect((await lab.view('pools')).code).toBe('injected_fault');

    expect((await post('/scenarios?file=saved.yaml', await lab.asScenario())).body).toMatchObject({
      name: 'saved',
      title: 'a: #b',
    });
    const rebuilt = await createLab({ scenario: 'saved' });
    expect(await rebuilt.digest()).toBe(await lab.digest());
    const again = await createLab({ scenario: await rebuilt.asScenario() });
    expect(await again.digest()).toBe(await lab.digest());
  });
});
