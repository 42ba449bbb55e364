/** For an LDEV. Its parity group and the system have the sums, in the same places. */
export enum Io {
  /** Exact totals. */
  Reads,
  Writes,
  Bytes,
  /** The rest are scaled up from tracked requests. */
  SampledReads,
  SampledWrites,
  /** These two, and `DriveOperations`, follow the solved rates. */
  ReadMs,
  WriteMs,
  RandomHits,
  RandomMisses,
  SequentialHits,
  SequentialMisses,
  DxbfReads,
  WritesThrough,
  Transfers,
  DriveOperations,
  DirectoryUpdates,
  Count,
}

export enum GroupCounter {
  BusySeconds = Io.Count,
  Count,
}

/** Each is a share of the cache, times seconds. */
export enum SystemCounter {
  UsedSeconds = Io.Count,
  PendingSeconds,
  WorstPendingSeconds,
  Count,
}

/** What the classifier has seen of an LDEV since it last decided. */
export enum Sample {
  SequentialReads,
  RandomReads,
  SequentialWrites,
  RandomWrites,
  /** Random reads that hit, or that would have if they had been cached. */
  Repeats,
  Count,
}

export enum Bank {
  Drives,
  /** For what a request takes beyond the usual. */
  Processor,
}
