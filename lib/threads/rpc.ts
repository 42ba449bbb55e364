import { types } from 'node:util';
import type { MessagePort, Worker } from 'node:worker_threads';
import { createBirpc, type BirpcReturn } from 'birpc';
import { RefusalError, type Refusal } from '@/engine/core/refusal';

/** An object in another thread: the same methods, all answering later. */
export type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends (...input: infer Input) => infer Output
    ? (...input: Input) => Promise<Awaited<Output>>
    : never;
};

interface Message {
  e?: unknown;
  refusal?: Refusal;
}

/** An error that only inherits from `Error`, as SQLite's do, would cross without its message. */
function cloneable(error: unknown): unknown {
  if (!(error instanceof Error) || types.isNativeError(error)) return error;
  const { message, stack } = error as Error;
  return Object.assign(new Error(message), { stack });
}

/** Serves `local`'s methods over a port, and calls the other side's. Refusals keep their class. */
export function connect<Api extends object>(
  port: MessagePort | Worker,
  local: object,
): BirpcReturn<Api, object> {
  return createBirpc<Api, object>(local, {
    post: (message) => port.postMessage(message),
    on: (listener) => void port.on('message', listener),
    serialize: (message: Message) =>
      message.e instanceof RefusalError
        ? { ...message, e: null, refusal: message.e.refusal }
        : { ...message, e: cloneable(message.e) },
    deserialize: (message: Message) =>
      message.refusal ? { ...message, e: new RefusalError(message.refusal) } : message,
    bind: 'functions',
    // A long skip is not a lost call. A dead worker is noticed by its exit instead.
    timeout: -1,
  });
}
