import { setParams, useParam, type Params } from './location';

/** The lab's own dialogs open over any page, so they have parameters of their own. */
export type Tool =
  'workloads' | 'traces' | 'compare' | 'faults' | 'timeline' | 'connect' | 'search';

export function toolParams(tool: Tool | null, item?: string): Params {
  return { tool, toolItem: item ?? null };
}

export function closeTool(): void {
  setParams({ ...toolParams(null), toolTab: null });
}

export function useTool(): string | null {
  return useParam('tool');
}

export function useToolItem(): string | null {
  return useParam('toolItem');
}
