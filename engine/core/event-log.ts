import { isoTime, isoTimeOrNull } from './clock';
import type { LabState, LogEvent, Marker, Severity } from './lab-state';
import { nextId } from './objects';

const EVENTS_KEPT = 500;
const MARKERS_KEPT = 400;

export function logEvent(
  state: LabState,
  category: LogEvent['category'],
  message: string,
  severity: Severity = 'info',
): void {
  if (state.events.length >= EVENTS_KEPT) state.events.shift();
  state.events.push({
    id: nextId(state, 'event_'),
    atMs: state.clock.nowMs,
    category,
    severity,
    message,
  });
}

/** Starts a span on the charts' time axis. `key` names it until it is closed. */
export function openMarker(
  state: LabState,
  key: string,
  kind: Marker['kind'],
  label: string,
): void {
  if (state.markers.some((marker) => marker.key === key)) return;
  const oldestClosed = state.markers.findIndex((marker) => marker.key === null);
  if (state.markers.length >= MARKERS_KEPT && oldestClosed >= 0)
    state.markers.splice(oldestClosed, 1);
  state.markers.push({ key, kind, label, startMs: state.clock.nowMs, endMs: null });
}

export function closeMarker(state: LabState, key: string): void {
  const marker = state.markers.find((candidate) => candidate.key === key);
  if (marker) Object.assign(marker, { key: null, endMs: state.clock.nowMs });
}

export function markFault(state: LabState, label: string): void {
  openMarker(state, 'instant', 'fault', label);
  closeMarker(state, 'instant');
}

export interface EventView extends Omit<LogEvent, 'atMs'> {
  time: string;
}

/** Newest first. */
export function eventsView(state: LabState): EventView[] {
  return state.events.toReversed().map(({ atMs, ...event }) => ({ ...event, time: isoTime(atMs) }));
}

export interface MarkerView extends Pick<Marker, 'kind' | 'label'> {
  from: string;
  /** Null while it lasts. */
  to: string | null;
}

export function markersView(state: LabState): MarkerView[] {
  return state.markers.map(({ kind, label, startMs, endMs }) => ({
    kind,
    label,
    from: isoTime(startMs),
    to: isoTimeOrNull(endMs),
  }));
}
