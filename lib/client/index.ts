import { TOKEN_HEADER, type Lab, type ScenarioSummary } from '@/lib/protocol/lab';
import type { NewLabRequest } from '@/lib/protocol/schemas';
import type { SystemId } from '@/lib/protocol/systems';
import { ControlApi, type FileContent } from './api';
import { LabClient } from './lab-client';

export type { CommandResult } from '@/engine/core/command';
export type { MetricsReport } from '@/engine/core/metrics';
export type { NewLabRequest, Problem } from '@/lib/protocol/schemas';
export type {
  Checkpoint,
  CliResult,
  Endpoints,
  Lab,
  ScenarioSummary,
  TimelineEntry,
} from '@/lib/protocol/lab';
export type { Comparison, ComparisonRequest, ComparisonResult } from '@/lib/protocol/comparison';
export type { TraceOptions } from '@/lib/protocol/trace-options';
export type { Trace, TraceSummary } from '@/lib/protocol/trace';
export type { LoggedRequest } from '@/lib/protocol/lab';
export { ApiError, ControlApi } from './api';
export { LabClient } from './lab-client';
export type { CommandOf, SystemId, Systems } from '@/lib/protocol/systems';

export interface ClientOptions {
  /** Acts as this user of the emulated login, bound by their role. By default, as the labs' owner. */
  user?: { name: string; password: string };
  /** The instructor's, for a server in hosted mode. */
  token?: string;
}

/** Of the text's UTF-8, since `btoa` alone throws beyond Latin-1. */
function base64(text: string): string {
  return btoa(String.fromCharCode(...new TextEncoder().encode(text)));
}

/** A TierLab server. This file is `tierlab/client`. */
export class TierLab {
  /** One method for each route, for whatever the classes leave out. */
  readonly api: ControlApi;

  constructor(url = 'http://127.0.0.1:3000', { user, token }: ClientOptions = {}) {
    this.api = new ControlApi(url, {
      ...(user && { Authorization: `Basic ${base64(`${user.name}:${user.password}`)}` }),
      ...(token && { [TOKEN_HEADER]: token }),
    });
  }

  async scenarios(): Promise<ScenarioSummary[]> {
    return (await this.api.scenarios()).items;
  }

  labs(): Promise<Lab[]> {
    return this.api.labs();
  }

  async createLab<System extends SystemId = SystemId>(
    request: NewLabRequest,
  ): Promise<LabClient<System>> {
    return new LabClient(this.api, await this.api.createLab(request));
  }

  async lab<System extends SystemId = SystemId>(id: string): Promise<LabClient<System>> {
    return new LabClient(this.api, await this.api.lab(id));
  }

  /** The new lab is paused. */
  async importLab<System extends SystemId = SystemId>(
    content: FileContent,
  ): Promise<LabClient<System>> {
    return new LabClient(this.api, await this.api.importLab(content));
  }
}
