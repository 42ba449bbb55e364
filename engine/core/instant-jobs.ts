import type { Outcome } from './command';
import { applyJobRules } from './fault-rules';
import { addJob, failJob } from './jobs';
import type { Job, LabState } from './lab-state';
import { findObject } from './objects';
import { copyState } from './state-codec';

/**
 * A command whose job takes no time has done its work before the job exists, too late for a rule to
 * fail it. So while such a rule is armed, the command is tried on a copy to learn its job. If the
 * rule strikes, only the failed job is added to the lab.
 */
export function failInstantJob<State extends LabState>(
  state: State,
  apply: (copy: State) => Outcome | void,
): Job | null {
  const rules = state.faultRules.filter(
    ({ kind, remaining }) => kind === 'failJob' && remaining > 0,
  );
  if (rules.length === 0) return null;
  const copy = copyState(state);
  const jobId = apply(copy)?.jobId;
  const done = jobId === undefined ? undefined : findObject(copy.jobs, jobId);
  if (done?.state !== 'completed') return null;

  const trial: Job = { ...done, tasks: done.tasks.map((task) => ({ ...task, state: 'running' })) };
  applyJobRules(rules, trial);
  if (trial.fault === null) return null;
  const job = addJob(
    state,
    done.title,
    done.subjectId,
    done.tasks.map(({ name }) => ({ name })),
  );
  job.fault = trial.fault;
  failJob(state, job);
  return job;
}
