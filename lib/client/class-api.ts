import type { ClassFault, ClassSummary, ClassView, FaultOutcome, Me } from '@/lib/protocol/classes';
import type { Lab } from '@/lib/protocol/lab';

type Request = <T>(method: string, path: string, body?: unknown) => Promise<T>;

const classPath = (id: string): string => `/classes/${encodeURIComponent(id)}`;

/** The routes for instructors and learners. */
export class ClassApi {
  constructor(private readonly request: Request) {}

  list(): Promise<ClassSummary[]> {
    return this.request('GET', '/classes');
  }

  create(settings: {
    name: string;
    exercises: string[];
    hidesSolutions?: boolean;
  }): Promise<ClassSummary> {
    return this.request('POST', '/classes', settings);
  }

  get(id: string): Promise<ClassView> {
    return this.request('GET', classPath(id));
  }

  hideSolutions(id: string, hidesSolutions: boolean): Promise<ClassSummary> {
    return this.request('POST', classPath(id), { hidesSolutions });
  }

  /** Without a lab, in all of them. */
  injectFault(id: string, fault: ClassFault, labId?: string): Promise<FaultOutcome[]> {
    return this.request('POST', `${classPath(id)}/faults`, { fault, labId });
  }

  removeLearner(id: string, learnerId: string): Promise<void> {
    return this.request('DELETE', `${classPath(id)}/learners/${encodeURIComponent(learnerId)}`);
  }

  end(id: string): Promise<ClassView> {
    return this.request('POST', `${classPath(id)}/end`);
  }

  delete(id: string): Promise<void> {
    return this.request('DELETE', classPath(id));
  }

  me(): Promise<Me> {
    return this.request('GET', '/me');
  }

  signIn(token: string): Promise<Me> {
    return this.request('POST', '/me', { token });
  }

  signOut(): Promise<void> {
    return this.request('DELETE', '/me');
  }

  invitation(code: string): Promise<{ name: string; hasJoined: boolean }> {
    return this.request('GET', `/join/${encodeURIComponent(code)}`);
  }

  join(code: string, name: string): Promise<Me> {
    return this.request('POST', `/join/${encodeURIComponent(code)}`, { name });
  }

  /** At a kiosk. Answers with the path of the visitor's console. */
  startVisit(): Promise<{ path: string }> {
    return this.request('POST', '/me/visit');
  }

  startExercise(exercise: string): Promise<Lab> {
    return this.request('POST', '/me/labs', { exercise });
  }
}
