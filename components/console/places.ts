import { Bell, ListChecks, Radar, ScrollText } from 'lucide-react';
import type { NavigationGroup, NavigationItem } from './navigation';
import type { ConsolePaths } from './paths';

/** The parts of the navigation that every console has. */

export function eventItems({ alerts, jobs, logs }: ConsolePaths): NavigationItem[] {
  return [
    { label: 'Alerts', icon: Bell, to: alerts },
    { label: 'Jobs', icon: ListChecks, to: jobs },
    { label: 'Logs', icon: ScrollText, to: logs },
  ];
}

/** What no real array shows. */
export function insideGroup(probePath: string, others: NavigationItem[] = []): NavigationGroup {
  return {
    heading: 'Inside (lab only)',
    items: [...others, { label: 'I/O Probe', icon: Radar, to: probePath }],
  };
}
