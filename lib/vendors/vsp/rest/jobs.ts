import { isoTime } from '@/engine/core/clock';
import { RefusalError, refuse, unknown, type Refusal } from '@/engine/core/refusal';
import { ok, type Answered, type Call, type RestTable } from '../../rest-table';
import { OBJECTS, type VspCommand, type VspLab } from '../system';
import { errorObject } from './errors';

/** The API's own jobs. Like its logins, they are no part of the lab's state. */

const JOBS_KEPT = 500;

type RestJob = { jobId: number };

function jobsOf({ transient }: VspLab): RestJob[] {
  if (!transient.has('restJobs')) transient.set('restJobs', []);
  return transient.get('restJobs') as RestJob[];
}

function attempt(lab: VspLab, command: VspCommand): { id?: string; refusal?: Refusal } {
  try {
    return { id: lab.run(command).id };
  } catch (error) {
    // What the caller's role forbids never becomes a job.
    if (error instanceof RefusalError && error.refusal.kind !== 'forbidden')
      return { refusal: error.refusal };
    throw error;
  }
}

/** A change takes no time, so its job has ended when it is answered. A refusal is a job that failed. */
export function runAsJob(
  { lab, request }: Call<VspLab>,
  type: string,
  command: VspCommand,
  key?: string | number,
): Answered {
  const { id, refusal } = attempt(lab, command);
  const jobs = jobsOf(lab);
  const [jobId, time] = [
    (jobs.at(-1)?.jobId ?? 0) + 1,
    isoTime(lab.state.clock.nowMs).replace(/\.\d+/, ''),
  ];
  const { pathname } = new URL(request.url);
  const job = {
    jobId,
    self: `${OBJECTS}/jobs/${jobId}`,
    userId: lab.caller?.name,
    status: 'Completed',
    state: refusal ? 'Failed' : 'Succeeded',
    createdTime: time,
    updatedTime: time,
    completedTime: time,
    request: {
      requestUrl: pathname,
      requestMethod: request.method,
      requestBody: request.body.slice(0, 2000),
    },
    ...(refusal
      ? { error: errorObject(refusal, pathname) }
      : { affectedResources: [`${OBJECTS}/${type}/${key ?? id!.replace(/^\w+-/, '')}`] }),
  };
  jobs.push(job);
  jobs.splice(0, jobs.length - JOBS_KEPT);
  return { status: 202, body: job, refusal };
}

export const jobTable: RestTable<VspLab> = {
  jobs: { GET: ({ lab }) => ok({ data: jobsOf(lab) }) },
  'jobs/*': {
    GET: ({ lab, keys: [key] }) =>
      ok(
        jobsOf(lab).find(({ jobId }) => String(jobId) === key) ??
          refuse(unknown('job_not_found', `There is no job ${key}.`)),
      ),
  },
};
