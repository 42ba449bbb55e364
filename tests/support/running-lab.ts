import type { Scenario } from '@/engine/scenario';
import type { Simulation } from '@/engine/simulation';
import { nodeClock } from '@/lib/server/clock';
import { RunningLab } from '@/lib/worker/running-lab';
import { newStory } from '@/lib/worker/timeline';
import { Turns } from '@/lib/worker/turns';

export function runningLab(scenario: Scenario, { state, tapes, nowMs }: Simulation, speed = 0) {
  const surroundings = { turns: new Turns(nodeClock), tapes, isShared: false };
  return new RunningLab({ story: newStory(scenario, nowMs), state }, speed, surroundings);
}
