import type { Codecs } from '@/lib/formats/codecs';
import type { TraceLibrary } from '@/lib/formats/traces/library';
import type { WallClock } from './wall-clock';

/** What a worker is handed by whatever runs it. */
export interface Platform {
  clock: WallClock;
  codecs: Codecs;
  traces: TraceLibrary;
  /** Throws if the work takes longer, even if it never yields. */
  runWithin(ms: number, work: () => void): void;
}

/** An object in another thread: the same methods, all answering later. */
export type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends (...input: infer Input) => infer Output
    ? (...input: Input) => Promise<Awaited<Output>>
    : never;
};
