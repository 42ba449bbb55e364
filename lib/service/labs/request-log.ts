import type { LoggedRequest } from '@/lib/protocol/lab';

const REQUESTS_KEPT = 500;
const LONGEST_TEXT = 4000;

/** A copy, since a part of a string keeps the whole of it in memory. */
function cut(text: string): string {
  return text.length > LONGEST_TEXT ? structuredClone(`${text.slice(0, LONGEST_TEXT)}…`) : text;
}

/** Kept in memory, and no part of the lab's state: reading a lab must not change it. */
export class RequestLog {
  #entries: LoggedRequest[] = [];
  #count = 0;

  add({ request, body, detail, ...entry }: Omit<LoggedRequest, 'id'>): void {
    if (this.#entries.length >= REQUESTS_KEPT) this.#entries.shift();
    const id = String(++this.#count);
    this.#entries.push({
      id,
      ...entry,
      request: cut(request),
      body: body && cut(body),
      detail: detail && cut(detail),
    });
  }

  /** Newest first. */
  list(): LoggedRequest[] {
    return this.#entries.toReversed();
  }

  clear(): void {
    this.#entries = [];
  }
}
