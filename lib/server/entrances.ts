import type { Hono } from 'hono';
import type { ApiServices } from '@/lib/api/route';
import { DEFAULT_LAB_ID, consolePath } from '@/lib/labs/lab';
import type { LabHandle } from '@/lib/labs/lab-handle';
import { DEFAULT_SCENARIO } from '@/lib/scenarios/catalogue';
import { SerialQueue } from '@/lib/threads/serial-queue';

const creation = new SerialQueue();

/** The default lab, made afresh if it has been deleted. */
export function ensureDefaultLab({
  labs,
  scenarios,
}: Omit<ApiServices, 'ports'>): Promise<LabHandle> {
  return creation.run(async () => {
    if (labs.has(DEFAULT_LAB_ID)) return labs.get(DEFAULT_LAB_ID);
    const { scenario } = scenarios.get(DEFAULT_SCENARIO);
    return labs.create({ id: DEFAULT_LAB_ID, scenario, speed: 1 });
  });
}

/** The addresses that name no console, and so need the server to say which one is meant. */
export function isEntrance(path: string): boolean {
  return /^\/(labs\/[^/]+)?$/.test(path);
}

export function addEntrances(app: Hono, services: ApiServices): void {
  const { labs } = services;
  app.get('/', async (context) => {
    const lab = await ensureDefaultLab(services);
    // The console is still worth having if something else has taken the port meanwhile.
    await services.ports.open(lab).catch((error: Error) => console.warn(error.message));
    return context.redirect(consolePath(lab.summary));
  });
  app.get('/labs/:id', (context) => {
    const id = context.req.param('id');
    return context.redirect(labs.has(id) ? consolePath(labs.get(id).summary) : '/labs');
  });
}
