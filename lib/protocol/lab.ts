import { RefusalError, refuse, unknown, type Refusal } from '@/engine/core/refusal';
import type { Role } from '@/engine/core/roles';

/** The lab that the server's front page opens. */
export const DEFAULT_LAB_ID = 'default';

/** Marks a request as the console's own, which the emulated login binds. */
export const CONSOLE_HEADER = 'TierLab-Console';

/** Carries the instructor's token where Authorization is taken by the emulated login. */
export const TOKEN_HEADER = 'TierLab-Token';

export const FASTEST_SPEED = 86_400;

/** Of a command language, in characters. */
export const LONGEST_LINE = 16_000;

export interface LabClock {
  now: string;
  /** Simulated seconds to a real one. 0 is paused. */
  speed: number;
  /** Only while the machine cannot keep up: the speed that the clock really has. */
  slowedTo?: number;
  /** Only if the server has paused it, and no user: why. */
  pausedBecause?: string;
  timeZone: string;
  /** Set while a skip runs. `to` is null when it lasts until jobs end. */
  skip: { from: string; to: string | null } | null;
}

export interface LabSummary {
  id: string;
  name: string;
  system: string;
  model: string;
  scenario: string;
  hasExercise: boolean;
  seed: number;
  sampling: number;
  createdAt: string;
  clock: LabClock;
  /** Changes whenever any view may have. */
  revision: string;
  /** Only for a lab that has been set aside: why it cannot be opened. */
  damage?: string;
}

export interface Lab extends LabSummary {
  /** Opens its console. */
  url: string;
}

export interface Identity {
  name: string;
  role: Role;
  /** Rises when the lab's logins are expired. */
  loginEpoch: number;
  /** The commands that the role may not run. */
  refusals: Record<string, Refusal>;
}

export interface SessionView {
  loginRequired: boolean;
  user: Identity | null;
}

export interface Checkpoint {
  name: string;
  /** On the lab's clock. */
  at: string;
  createdAt: string;
}

export interface TimelineEntry {
  number: number;
  at: string;
  command: { type: string };
}

export interface ScenarioSummary {
  name: string;
  title: string;
  description: string;
  system: string;
  model: string;
  /** What `model` can be swapped for. */
  models: string[];
  seed: number;
  login: boolean;
  origin: 'built-in' | 'folder' | 'uploaded';
}

export interface ScenarioList {
  items: ScenarioSummary[];
  /** For each file that could not be read: its name, the line and the cause. */
  errors: string[];
}

/** Where the vendor's own clients reach a lab. */
export interface Endpoints {
  host: string;
  httpsPort: number;
  sshPort: number;
  username: string;
  password: string;
}

/** Text to copy and run. It is null while it needs a port that is closed. */
export interface Snippet {
  title: string;
  text: string | null;
}

export interface EndpointsView {
  /** Null while the port is closed. */
  endpoints: Endpoints | null;
  snippets: Snippet[];
}

export interface ShownCommand {
  snippets: Snippet[];
  /** Why there are none. */
  note: string | null;
}

export interface CliResult {
  output: string;
  exitCode: number;
  prompt: string;
  /** The prompt asks for a password. */
  secret: boolean;
  session: string;
}

/** Something that a vendor's client sent. */
export interface LoggedRequest {
  id: string;
  /** On the lab's clock. */
  at: string;
  via: 'rest' | 'cli';
  user: string | null;
  /** The method and URL, or the command line. */
  request: string;
  body: string | null;
  /** The HTTP status, or the exit code. */
  status: number;
  /** The types of the commands that it became. */
  commands: string[];
  refused: boolean;
  /** It asked for something that TierLab does not know, or does not emulate. */
  unsupported: boolean;
  detail: string | null;
}

/** The words that could replace the line from `start` on. */
export interface Completion {
  start: number;
  candidates: string[];
}

export function originOf(scheme: string, host: string, port: number): string {
  return `${scheme}://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

export function consolePath({ id, system }: Pick<Lab, 'id' | 'system'>): string {
  return `/labs/${encodeURIComponent(id)}/${system}`;
}

export function labNotFound(id: string): Refusal {
  return unknown('lab_not_found', `There is no lab "${id}".`);
}

/** Throws an error on, saying which stored lab or checkpoint it is about if it is a refusal. */
export function cannotOpen(subject: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof RefusalError)) throw error;
    return refuse({ ...error.refusal, detail: `${subject} cannot be opened. ${error.message}` });
  };
}

/** For a file name. */
export function slugOf(name: string): string {
  return (
    name
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join('-') ?? 'lab'
  );
}

export function cutName(name: string, length = 85): string {
  // The cut may fall inside a character, and half of one is not allowed in a name.
  return name
    .slice(0, length)
    .replace(/\p{Cs}$/u, '')
    .trim();
}
