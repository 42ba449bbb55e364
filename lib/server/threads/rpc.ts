import type { MessagePort, Worker } from 'node:worker_threads';
import { createBirpc, type BirpcReturn } from 'birpc';
import { RefusalError, type Refusal } from '@/engine/core/refusal';

interface Message {
  /** `q` is a call, which has an id unless it wants no answer. `s` is an answer. */
  t?: string;
  i?: string;
  e?: unknown;
  refusal?: Refusal;
  failure?: Error;
}

/** Cloned, an error would lose its code, and one of SQLite's its message too. */
export function plainError({ name, message, stack, code }: Error & { code?: string }): Error {
  return { name, message, stack, ...(code && { code }) };
}

function pack(message: Message): Message {
  const { e: error } = message;
  if (error instanceof RefusalError) return { ...message, e: null, refusal: error.refusal };
  return error instanceof Error ? { ...message, e: null, failure: plainError(error) } : message;
}

function unpack(message: Message): Message {
  const { refusal, failure } = message;
  if (refusal) return { ...message, e: new RefusalError(refusal) };
  return failure ? { ...message, e: Object.assign(new Error(failure.message), failure) } : message;
}

/**
 * The calls of one turn of the event loop go as one message, which wakes the other thread once. An
 * answer goes at once, since what it holds may be about to change.
 */
function inBatches(
  port: MessagePort | Worker,
  receive: (message: Message) => void,
): (message: Message) => void {
  const calls: Message[] = [];
  function sendCalls(): void {
    const batch = calls.splice(0);
    try {
      if (batch.length > 0) port.postMessage(batch);
    } catch (error) {
      for (const { i } of batch) receive({ t: 's', i, failure: plainError(error as Error) });
    }
  }
  return (message) => {
    if (message.t !== 'q' || message.i === undefined) {
      sendCalls();
      port.postMessage([message]);
    } else if (calls.push(message) === 1) setImmediate(sendCalls);
  };
}

/** Serves `local`'s methods over a port, and calls the other side's. Refusals keep their class. */
export function connect<Api extends object>(
  port: MessagePort | Worker,
  local: object,
): BirpcReturn<Api, object> {
  let receive: (message: Message) => void;
  port.on('message', (batch: Message[]) => batch.forEach((message) => receive(message)));
  return createBirpc<Api, object>(local, {
    post: inBatches(port, (message) => receive(message)),
    on: (listener) => void (receive = listener),
    serialize: pack,
    deserialize: unpack,
    bind: 'functions',
    // A long skip is not a lost call. A dead or hung worker is noticed by its supervisor.
    timeout: -1,
  });
}
