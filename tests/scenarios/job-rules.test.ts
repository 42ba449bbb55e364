import { describe, expect, it } from 'vitest';
import { CREATE_CACHE, CREATE_POOL, createLun } from '../server/support/scenarios';
import { checkInvariants } from '../support/invariants';
import type { TestLab } from '../support/lab';
import { busyLab, jobOf, run } from './support/jobs';

const EXPAND_CACHE = { type: 'fastCache.expand', count: 4 };
const failDriveOf = (usage: string) => (lab: TestLab) => ({
  type: 'drive.fail',
  drive: lab.view('drives').find((drive) => drive.usage === usage)!.id,
});

const JOBS: Record<string, (lab: TestLab) => object> = {
  'create FAST Cache': () => ({ ...CREATE_CACHE, count: 4 }),
  'expand FAST Cache': () => EXPAND_CACHE,
  'shrink FAST Cache': () => ({ type: 'fastCache.shrink', count: 2 }),
  'delete FAST Cache': () => ({ type: 'fastCache.delete' }),
  'create a pool': () => ({ ...CREATE_POOL, name: 'Other' }),
  'expand a pool': () => ({ type: 'pool.expand', pool: 'Main', tiers: CREATE_POOL.tiers }),
  'take a pool out of FAST Cache': () => ({
    type: 'pool.modify',
    pool: 'Main',
    useFastCache: false,
  }),
  'rebuild a pool drive': failDriveOf('pool'),
  'rebuild a cache drive': failDriveOf('fastCache'),
  'recover from a power loss': () => ({ type: 'power.fail' }),
  upgrade: () => ({ type: 'system.upgrade', oeVersion: '4.2' }),
};

describe('failing a job', () => {
  it.each(Object.keys(JOBS))('to %s, at any task, leaves the array sound', (name) => {
    const start = busyLab({ cache: name !== 'create FAST Cache' });
    const command = JOBS[name](start);
    const trial = start.copy();
    const { tasks } = jobOf(trial, run(trial, command));
    expect(tasks[0].state).toBe('running');

    for (const index of tasks.keys()) {
      const lab = start.copy();
      run(lab, { type: 'fault.failJob', job: '*', task: index + 1 });
      const jobId = run(lab, command);
      const job = jobOf(lab.until('idle'), jobId);
      expect(job.state).toBe('failed');
      expect(job.tasks.map(({ state }) => state)).toEqual(
        tasks.map((_, at) => (at < index ? 'completed' : at === index ? 'failed' : 'cancelled')),
      );
      expect(lab.view('alerts').map(({ message }) => message)).toContainEqual(
        expect.stringContaining(`failed at "${tasks[index].name}"`),
      );
      checkInvariants(lab.state);
      expect(lab.advance('5m').summary('1m').iops).toBeCloseTo(300, -2);
      expect(lab.copy().digest()).toBe(lab.digest());

      // Nothing is left locked or held: the cache can go, and come back.
      if (lab.view('fast-cache').state !== 'none') run(lab, { type: 'fastCache.delete' });
      run(lab.until('idle'), CREATE_CACHE);
      expect(lab.until('idle').view('fast-cache').state).toBe('ok');
      checkInvariants(lab.state);
    }
  });

  it('gives back the drives of a pool that was not created', () => {
    const lab = busyLab({ cache: false });
    const drives = lab.view('drives');
    run(lab, { type: 'fault.failJob', job: 'create pool *', task: 'Update*' });
    run(lab, { ...CREATE_POOL, name: 'Other' });
    expect(lab.until('idle').view('pools')).toHaveLength(1);
    expect(lab.view('drives').map(({ usage }) => usage)).toEqual(drives.map(({ usage }) => usage));
  });

  it('takes hold of a running job by its id, and lets go when the rule is removed', () => {
    const lab = busyLab();
    const jobId = run(lab, EXPAND_CACHE);
    run(lab, { type: 'fault.failJob', job: jobId, task: 2 });
    expect(jobOf(lab.copy().until('idle'), jobId).state).toBe('failed');
    run(lab, { type: 'fault.remove', rule: 'rule_1' });
    expect(jobOf(lab.until('idle'), jobId).state).toBe('completed');
  });

  it('that takes no time undoes its command, by skip and count', () => {
    const lab = busyLab({ cache: false });
    run(lab, { type: 'fault.failJob', job: 'Create LUN*', skip: 1, count: 2 });
    run(lab, { type: 'lun.modify', lun: 'db', tieringPolicy: 'lowest' });
    const states = ['a', 'b', 'c', 'd'].map((name) => jobOf(lab, run(lab, createLun(name))).state);
    expect(states).toEqual(['completed', 'failed', 'failed', 'completed']);
    expect(lab.view('luns').map(({ name }) => name)).toEqual(['db', 'a', 'd']);
    checkInvariants(lab.state);
  });

  it('is not put off by an earlier rule that lets the job pass', () => {
    const lab = busyLab();
    run(lab, { type: 'fault.stallJob', job: '*', skip: 5 });
    run(lab, { type: 'fault.failJob', job: '*' });
    const jobId = run(lab, EXPAND_CACHE);
    expect(jobOf(lab.until('idle'), jobId).state).toBe('failed');
  });
});

describe('stalling a job', () => {
  it('for a time makes it end that much later', () => {
    const [plain, stalled] = [busyLab(), busyLab()];
    run(stalled, { type: 'fault.stallJob', job: 'Expand*', task: 2, for: '10m' });
    const [usual, late] = [plain, stalled].map((lab) => {
      const jobId = run(lab, EXPAND_CACHE);
      return jobOf(lab.until('idle'), jobId);
    });
    expect(late).toMatchObject({ state: 'completed', elapsedSeconds: usual.elapsedSeconds + 600 });
  });

  it('with no end holds it until the rule is removed, and counts as idle', () => {
    const lab = busyLab();
    run(lab, { type: 'fault.stallJob', job: 'Expand*', task: 2 });
    const jobId = run(lab, EXPAND_CACHE);
    const { percent, elapsedSeconds } = jobOf(lab.until('idle'), jobId);
    expect(elapsedSeconds).toBeLessThan(3600);
    expect(jobOf(lab.advance('2h'), jobId)).toMatchObject({
      state: 'running',
      stalled: true,
      percent,
    });
    run(lab, { type: 'fault.remove', rule: 'rule_1' });
    expect(jobOf(lab.until('idle'), jobId)).toMatchObject({ state: 'completed', stalled: false });
  });

  it('with no end counts as idle when other jobs can only wait for it', () => {
    const lab = busyLab();
    const jobId = run(lab, EXPAND_CACHE);
    run(lab, { type: 'fault.stallJob', job: 'Recover*' });
    run(lab, { type: 'power.fail' });
    expect(jobOf(lab.until('idle'), jobId)).toMatchObject({ state: 'running', elapsedSeconds: 10 });
  });

  it('with no end still lets a skip to idle finish the other jobs', () => {
    const lab = busyLab();
    run(lab, { type: 'fault.stallJob', job: 'Expand*' });
    run(lab, EXPAND_CACHE);
    const jobId = run(lab, { ...CREATE_POOL, name: 'Other' });
    expect(jobOf(lab.until('idle'), jobId).state).toBe('completed');
  });
});
