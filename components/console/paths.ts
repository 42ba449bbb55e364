import { useLabIdentity } from '@/components/browser/lab-context';
import { dialogParams, withParams } from '@/components/browser/location';

/** The address of a dialog on another page. */
export function dialogPath(page: string, dialog: string, id?: string, tab?: string): string {
  return page + withParams('', dialogParams(dialog, id, tab));
}

/** The pages that every system's console has. */
export interface ConsolePaths {
  dashboard: string;
  performance: string;
  jobs: string;
  job(id: string): string;
  logs: string;
  alerts: string;
  alert(id: string): string;
}

export function consolePaths(home: string): ConsolePaths {
  return {
    dashboard: home,
    performance: `${home}/performance`,
    jobs: `${home}/jobs`,
    job: (id) => dialogPath(`${home}/jobs`, 'properties', id),
    logs: `${home}/logs`,
    alerts: `${home}/alerts`,
    alert: (id) => dialogPath(`${home}/alerts`, 'properties', id),
  };
}

/** Those, and a system's own pages, which are given by their paths under its home. */
export function pathsUnder<Pages extends Record<string, string>>(
  home: string,
  pages: Pages,
): ConsolePaths & Pages {
  const own = Object.entries(pages).map(([name, path]) => [name, `${home}/${path}`]);
  return { ...consolePaths(home), ...Object.fromEntries(own) };
}

export function useConsolePaths(): ConsolePaths {
  return consolePaths(useLabIdentity().home);
}
