import type { TapeShelf } from '@/engine/workload/tape';
import type { Trace } from '@/lib/protocol/trace';
import type { Bytes } from '../bytes';
import type { TapeOptions } from './tape-file';

/** The traces that have been kept as tapes. Each thread may have its own view of the same ones. */
export interface TraceLibrary {
  readonly shelf: TapeShelf;
  /** Oldest first. */
  ids(): string[];
  get(id: string): Trace;
  /** The same requests make the same trace, which keeps the name that it had. */
  add(source: Bytes, options: TapeOptions): Promise<Trace>;
  delete(id: string): void;
}
