import type { CommandResult } from '@/engine/core/command';
import type { MetricsReport } from '@/engine/core/metrics';
import type { Skip } from '@/engine/core/simulation';
import type { Problem } from '@/lib/api/problem';
import type { NewLabRequest } from '@/lib/api/routes/labs';
import type { Lab } from '@/lib/labs/lab';
import type { ScenarioSummary } from '@/lib/labs/scenarios';
import type { SessionView } from '@/lib/labs/sessions';

/** A request that the server refused. */
export class ApiError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.detail);
    this.name = 'ApiError';
  }
}

export interface AnyCommand {
  type: string;
}

export type Query = Record<string, string | number | undefined>;

/** The control API. An empty `origin` means the page's own. */
export class ControlApi {
  constructor(
    readonly origin = '',
    private readonly headers: Record<string, string> = {},
  ) {}

  scenarios(): Promise<ScenarioSummary[]> {
    return this.#request('GET', '/scenarios');
  }

  labs(): Promise<Lab[]> {
    return this.#request('GET', '/labs');
  }

  createLab(request: NewLabRequest): Promise<Lab> {
    return this.#request('POST', '/labs', request);
  }

  lab(id: string): Promise<Lab> {
    return this.#request('GET', labPath(id));
  }

  deleteLab(id: string): Promise<void> {
    return this.#request('DELETE', labPath(id));
  }

  moveClock(id: string, change: Skip | { speed: number }): Promise<Lab> {
    return this.#request('POST', `${labPath(id)}/clock`, change);
  }

  stopSkip(id: string): Promise<Lab> {
    return this.#request('DELETE', `${labPath(id)}/clock/skip`);
  }

  command<Preview>(
    id: string,
    command: AnyCommand,
    { dryRun = false } = {},
  ): Promise<CommandResult<Preview>> {
    return this.#request('POST', `${labPath(id)}/commands${dryRun ? '?dryRun=true' : ''}`, command);
  }

  view<View>(id: string, name: string, params: Query = {}): Promise<View> {
    return this.#request(
      'GET',
      `${labPath(id)}/views/${encodeURIComponent(name)}${queryString(params)}`,
    );
  }

  session(id: string): Promise<SessionView> {
    return this.#request('GET', `${labPath(id)}/session`);
  }

  logIn(id: string, credentials: { username: string; password: string }): Promise<SessionView> {
    return this.#request('POST', `${labPath(id)}/session`, credentials);
  }

  logOut(id: string): Promise<void> {
    return this.#request('DELETE', `${labPath(id)}/session`);
  }

  metrics<Name extends string>(
    id: string,
    query: { last?: string; object?: string } = {},
  ): Promise<MetricsReport<Name>> {
    return this.#request('GET', `${labPath(id)}/metrics${queryString(query)}`);
  }

  async digest(id: string): Promise<string> {
    return (await this.#request<{ digest: string }>('GET', `${labPath(id)}/digest`)).digest;
  }

  eventsUrl(id: string): string {
    return `${this.origin}/api/v1${labPath(id)}/events`;
  }

  /** A list comes back as a plain array. */
  async #request<T>(method: string, path: string, body?: unknown): Promise<T> {
    const response = await fetch(`${this.origin}/api/v1${path}`, {
      method,
      headers: {
        ...this.headers,
        ...(body !== undefined && { 'Content-Type': 'application/json' }),
      },
      body: JSON.stringify(body),
    });
    if (response.status === 204) return undefined as T;
    const answer = await response.json();
    if (!response.ok) throw new ApiError(answer);
    return answer.items ?? answer;
  }
}

function labPath(id: string): string {
  return `/labs/${encodeURIComponent(id)}`;
}

function queryString(query: Query): string {
  const given = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)]],
  );
  return given.length > 0 ? `?${new URLSearchParams(given)}` : '';
}
