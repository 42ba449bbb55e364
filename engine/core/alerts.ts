import { z } from 'zod';
import { isoTime } from './clock';
import { removeItem } from './collections';
import { defineCommand } from './command';
import { logEvent } from './event-log';
import { referenceSchema } from './input';
import type { Alert, LabState, Severity } from './lab-state';
import { nextId, requireObject } from './objects';
import { conflict, enforce, type Refusal } from './refusal';

const ALERTS_KEPT = 200;

export type AlertText = Pick<Alert, 'severity' | 'subjectId' | 'message'> & { resolution?: string };

/** With a `condition`, the alert stays active until that is cleared, and is not raised twice. */
export function raiseAlert(state: LabState, text: AlertText, condition?: string): void {
  if (condition && state.alerts.some((alert) => alert.condition === condition)) return;
  const oldestInactive = state.alerts.find((alert) => alert.condition === null);
  if (state.alerts.length >= ALERTS_KEPT && oldestInactive) {
    removeItem(state.alerts, oldestInactive);
  }
  logEvent(state, 'Alert', text.message, text.severity);
  state.alerts.push({
    id: nextId(state, 'alert_'),
    raisedAtMs: state.clock.nowMs,
    severity: text.severity,
    subjectId: text.subjectId,
    message: text.message,
    resolution: text.resolution ?? null,
    condition: condition ?? null,
    acknowledged: false,
  });
}

export function clearCondition(state: LabState, condition: string): void {
  for (const alert of state.alerts) if (alert.condition === condition) deactivate(state, alert);
}

/** Raises the alert while the condition holds, and clears it once it does not. */
export function reportCondition(
  state: LabState,
  condition: string,
  holds: boolean,
  text: AlertText,
): void {
  if (holds) raiseAlert(state, text, condition);
  else clearCondition(state, condition);
}

export function clearConditionsOf(state: LabState, subjectId: string): void {
  for (const alert of state.alerts) {
    if (alert.subjectId === subjectId && alert.condition !== null) deactivate(state, alert);
  }
}

function deactivate(state: LabState, alert: Alert): void {
  alert.condition = null;
  logEvent(state, 'Alert', `No longer active: ${alert.message}`);
}

export interface Health {
  state: 'ok' | 'warning' | 'major' | 'critical';
  detail: string;
}

export const HEALTHY: Health = Object.freeze({ state: 'ok', detail: 'Operating normally.' });

const HEALTH_BY_SEVERITY: [Severity, Health['state']][] = [
  ['critical', 'critical'],
  ['error', 'major'],
  ['warning', 'warning'],
];

/** Health is the worst active alert, so the two can never disagree. No subject means the system. */
export function healthOf(state: LabState, subjectId?: string): Health {
  const active = state.alerts.filter(
    (alert) => alert.condition !== null && (!subjectId || alert.subjectId === subjectId),
  );
  for (const [severity, health] of HEALTH_BY_SEVERITY) {
    const alert = active.find((candidate) => candidate.severity === severity);
    if (alert) return { state: health, detail: alert.message };
  }
  return HEALTHY;
}

export interface AlertView extends Omit<Alert, 'raisedAtMs' | 'condition'> {
  raisedAt: string;
  active: boolean;
  refusals: { acknowledge: Refusal | null; delete: Refusal | null };
}

/** Newest first. */
export function alertsView(state: LabState): AlertView[] {
  return state.alerts.toReversed().map((alert) => {
    const { raisedAtMs, condition, ...text } = alert;
    return {
      ...text,
      raisedAt: isoTime(raisedAtMs),
      active: condition !== null,
      refusals: { acknowledge: checkAcknowledge(alert), delete: checkDelete(alert) },
    };
  });
}

function checkAcknowledge(alert: Alert): Refusal | null {
  if (!alert.acknowledged) return null;
  return conflict('alert_acknowledged', 'This alert has already been acknowledged.');
}

function checkDelete(alert: Alert): Refusal | null {
  if (alert.condition === null) return null;
  return conflict('alert_active', 'This alert is active. Resolve its cause first.');
}

const alertReference = z.strictObject({ alert: referenceSchema });

export const alertCommands = {
  'alert.acknowledge': defineCommand(alertReference, (state: LabState, input) => {
    const alert = requireObject(state.alerts, input.alert, 'alert');
    enforce(checkAcknowledge(alert));
    return { apply: () => void (alert.acknowledged = true) };
  }),
  'alert.delete': defineCommand(alertReference, (state: LabState, input) => {
    const alert = requireObject(state.alerts, input.alert, 'alert');
    enforce(checkDelete(alert));
    return { apply: () => removeItem(state.alerts, alert) };
  }),
};
