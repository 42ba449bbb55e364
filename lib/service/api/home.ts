import type { Context, Hono } from 'hono';
import { DEFAULT_LAB_ID, consolePath } from '@/lib/protocol/lab';
import type { LearnerRecord } from '../class-records';
import type { LabHandle } from '../labs/lab-handle';
import { log } from '../log';
import { DEFAULT_SCENARIO } from '../scenarios';
import { SerialQueue } from '../serial-queue';
import type { ApiServices } from './route';
import { startVisit } from './visits';

const creation = new SerialQueue();

/** The default lab, made afresh if it has been deleted. */
export function ensureDefaultLab({
  labs,
  scenarios,
}: Pick<ApiServices, 'labs' | 'scenarios'>): Promise<LabHandle> {
  return creation.run(async () => {
    if (labs.has(DEFAULT_LAB_ID)) return labs.get(DEFAULT_LAB_ID);
    const { scenario } = scenarios.get(DEFAULT_SCENARIO);
    return labs.create({ id: DEFAULT_LAB_ID, scenario, speed: 1 });
  });
}

/** The addresses that name no console, and so need the server to say which one is meant. */
export function isHomePath(path: string): boolean {
  return /^\/(labs\/[^/]+)?$/.test(path);
}

/** A browser says so when a person has typed the address or followed a link. A health check or a preview does not. */
function isOpenedByPerson({ req }: Context): boolean {
  return req.header('Sec-Fetch-User') === '?1' && req.header('Sec-Purpose') === undefined;
}

export function addHomeRoutes(app: Hono, services: ApiServices): void {
  const { labs, gate, kiosk } = services;

  /** Where the front page takes someone who is not the instructor. */
  async function welcome(context: Context, known: LearnerRecord | null): Promise<string> {
    if (known?.classId) return '/learn';
    if (!kiosk) return '/sign-in';
    return known || isOpenedByPerson(context)
      ? startVisit(services, kiosk, context, known)
      : '/welcome';
  }

  app.get('/', async (context) => {
    const { isInstructor, learner } = gate.actorOf(context);
    if (!isInstructor) return context.redirect(await welcome(context, learner));
    const lab = await ensureDefaultLab(services);
    // The console is still worth having if something else has taken the port meanwhile.
    await services.ports.open(lab).catch((error: Error) => log.warn({}, error.message));
    return context.redirect(consolePath(lab.summary));
  });
  app.get('/labs/:id', (context) => {
    const id = context.req.param('id');
    const isOpen = labs.has(id) && !gate.refusalFor(gate.actorOf(context), 'labOwner', id);
    return context.redirect(isOpen ? consolePath(labs.get(id).summary) : '/labs');
  });
}
