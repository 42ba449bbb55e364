import { z } from 'zod';
import { removeItem } from './collections';
import { defineCommand, withAccess, type Outcome } from './command';
import { logEvent } from './event-log';
import { durationSchema, referenceSchema, textSchema } from './input';
import type { Job, LabState } from './lab-state';
import { nextId, requireObject } from './objects';
import { matchesPattern } from './pattern';
import { conflict, invalid, refuse } from './refusal';
import type { FaultRule, JobRule, RequestRule } from './rule-types';

const MOST_RULES = 100;
const LONGEST_DELAY_MS = 60_000;

/** Counts a match against the rule. True if the rule strikes this time. */
function strikes(rule: FaultRule): boolean {
  if (rule.skip > 0) {
    rule.skip -= 1;
    return false;
  }
  rule.remaining -= 1;
  return true;
}

function taskIndexFor({ task }: JobRule, job: Job): number {
  return job.tasks.findIndex(
    ({ name, state }, index) =>
      state !== 'completed' &&
      (task === null ||
        (typeof task === 'number' ? task === index + 1 : matchesPattern(task, name))),
  );
}

function jobRulesFor(rules: readonly FaultRule[], job: Job): JobRule[] {
  return rules.filter(
    (rule): rule is JobRule =>
      rule.kind !== 'request' &&
      rule.remaining > 0 &&
      (rule.job === job.id || matchesPattern(rule.job, job.title)) &&
      taskIndexFor(rule, job) >= 0,
  );
}

/** Lets the first of these rules that strikes a running job take hold of it. */
export function applyJobRules(rules: readonly FaultRule[], job: Job): void {
  const rule = job.fault === null ? jobRulesFor(rules, job).find(strikes) : undefined;
  if (!rule) return;
  job.fault = {
    ruleId: rule.id,
    kind: rule.kind,
    taskIndex: taskIndexFor(rule, job),
    stallMs: rule.stallMs,
  };
}

const patternSchema = textSchema(200).min(1, 'must not be empty');

const timesSchema = z.strictObject({
  count: z.int().min(1).max(1_000_000).default(1).describe('How many times it strikes.'),
  skip: z.int().min(0).max(1_000_000).default(0).describe('How many matches pass first.'),
});

const requestRuleSchema = timesSchema
  .extend({
    method: z.enum(['GET', 'POST', 'DELETE']).optional(),
    path: patternSchema
      .optional()
      .describe(
        "After the lab's own path, such as /views/pools or /cli, or a vendor's, such as /api/types/lun/*. * matches anything.",
      ),
    command: patternSchema.optional().describe('A type of command, such as pool.*'),
    status: z.int().min(400).max(599).optional(),
    detail: textSchema(500).optional(),
    delayMs: z.int().min(1).max(LONGEST_DELAY_MS).optional().describe('Real time.'),
  })
  .refine((rule) => rule.path ?? rule.command, 'needs a path or a command to match')
  .refine((rule) => rule.status ?? rule.delayMs, 'needs a status or a delayMs');

const jobRuleSchema = timesSchema.extend({
  job: patternSchema.describe("A job's id, or its title, such as Create FAST Cache or Expand *"),
  task: z.union([z.int().min(1), patternSchema], "must be a task's name or number").optional(),
});

const requestSchema = z.strictObject({
  method: z.string(),
  path: z.string(),
  command: z.string().optional(),
});
export type RequestFacts = z.output<typeof requestSchema>;

export interface RequestFault extends Outcome, Pick<RequestRule, 'status' | 'detail' | 'delayMs'> {}

export function requestRuleFor(state: LabState, request: RequestFacts): RequestRule | undefined {
  return requestRulesFor(state, request)[0];
}

function requestRulesFor({ faultRules }: LabState, request: RequestFacts): RequestRule[] {
  return faultRules.filter(
    (rule): rule is RequestRule =>
      rule.kind === 'request' &&
      rule.remaining > 0 &&
      (rule.method ?? request.method) === request.method &&
      (rule.path === null || matchesPattern(rule.path, request.path)) &&
      (rule.command === null ||
        (request.command !== undefined && matchesPattern(rule.command, request.command))),
  );
}

type RuleSettings = Omit<RequestRule, 'id'> | Omit<JobRule, 'id'>;

function planRule(state: LabState, settings: RuleSettings) {
  if (state.faultRules.length >= MOST_RULES) {
    refuse(
      conflict('too_many_rules', `A lab has at most ${MOST_RULES} fault rules. Remove some first.`),
    );
  }
  return {
    apply(): Outcome {
      const rule = { id: nextId(state, 'rule_'), ...settings };
      state.faultRules.push(rule);
      for (const job of state.jobs) if (job.state === 'running') applyJobRules([rule], job);
      return { id: rule.id };
    },
  };
}

export const faultRuleCommands = withAccess('lab', {
  'fault.request': defineCommand(requestRuleSchema, (state: LabState, input) => {
    const {
      method = null,
      path = null,
      command = null,
      status = null,
      detail = null,
      delayMs = null,
    } = input;
    if (path !== null && !/^(\*|\/(\*|commands|views|metrics|api|cli))/i.test(path)) {
      refuse(
        invalid(
          'invalid_input',
          'path must begin with /commands, /views, /metrics, /api, /cli or *.',
          'path',
        ),
      );
    }
    return planRule(state, {
      kind: 'request',
      method,
      path,
      command,
      status,
      detail,
      delayMs,
      skip: input.skip,
      remaining: input.count,
    });
  }),

  'fault.failJob': defineCommand(
    jobRuleSchema,
    (state: LabState, { job, task = null, skip, count }) =>
      planRule(state, { kind: 'failJob', job, task, stallMs: null, skip, remaining: count }),
  ),

  'fault.stallJob': defineCommand(
    jobRuleSchema.extend({
      for: durationSchema.optional().describe('By default, until the rule is removed.'),
    }),
    (state: LabState, { job, task = null, skip, count, for: stallMs = null }) =>
      planRule(state, { kind: 'stallJob', job, task, stallMs, skip, remaining: count }),
  ),

  'fault.expireLogins': defineCommand(z.strictObject({}), (state: LabState) => ({
    event: 'Every login was expired.',
    apply: () => void (state.loginEpoch += 1),
  })),

  'fault.remove': defineCommand(
    z.strictObject({ rule: referenceSchema }),
    (state: LabState, input) => {
      const rule = requireObject(state.faultRules, input.rule, 'rule');
      return {
        apply() {
          removeItem(state.faultRules, rule);
          for (const job of state.jobs)
            if (job.state === 'running' && job.fault?.ruleId === rule.id) job.fault = null;
        },
      };
    },
  ),

  /** The server sends this for each request that a rule matches, so that the count is saved and replayed. */
  'fault.countRequest': defineCommand(requestSchema, (state: LabState, request) => {
    const rules = requestRulesFor(state, request);
    return {
      apply(): RequestFault {
        const rule = rules.find(strikes);
        if (!rule) return { status: null, detail: null, delayMs: null };
        logEvent(
          state,
          'System',
          `Fault rule ${rule.id} struck ${request.command ?? request.path}.`,
          'warning',
        );
        return { id: rule.id, status: rule.status, detail: rule.detail, delayMs: rule.delayMs };
      },
    };
  }),
});

export function faultRulesView(state: LabState): FaultRule[] {
  return state.faultRules.map((rule) => ({ ...rule }));
}
