import { setImmediate } from 'node:timers/promises';
import { types } from 'node:util';
import type { MessagePort, Worker } from 'node:worker_threads';
import { createBirpc, type BirpcReturn } from 'birpc';
import { RefusalError, type Refusal } from '@/engine/core/refusal';

interface Message {
  /** `q` is a call, and it has an id unless it wants no answer. */
  t?: string;
  i?: string;
  e?: unknown;
  refusal?: Refusal;
}

/** An error that only inherits from `Error`, as SQLite's do, would cross without its message. */
function cloneable(error: unknown): unknown {
  if (!(error instanceof Error) || types.isNativeError(error)) return error;
  const { message, stack } = error as Error;
  return Object.assign(new Error(message), { stack });
}

/**
 * The calls of one turn of the event loop go as one message, which wakes the other thread once. An
 * answer goes at once, since what it holds may be about to change.
 */
function inBatches(port: MessagePort | Worker): (message: Message) => Promise<void> {
  let batch: Message[] = [];
  let sending: Promise<void> | null = null;
  function send(): void {
    const messages = batch;
    batch = [];
    if (messages.length > 0) port.postMessage(messages);
  }
  return async (message) => {
    batch.push(message);
    if (message.t !== 'q' || message.i === undefined) return send();
    return (sending ??= setImmediate().then(() => {
      sending = null;
      send();
    }));
  };
}

/** Serves `local`'s methods over a port, and calls the other side's. Refusals keep their class. */
export function connect<Api extends object>(
  port: MessagePort | Worker,
  local: object,
): BirpcReturn<Api, object> {
  return createBirpc<Api, object>(local, {
    post: inBatches(port),
    on: (listener) =>
      void port.on('message', (batch: unknown[]) => batch.forEach((message) => listener(message))),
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
