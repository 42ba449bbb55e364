type Write = (facts: object, message: string) => void;

/** Give it no password, token or cookie. */
export interface Log {
  debug: Write;
  info: Write;
  warn: Write;
  error: Write;
}

/** The one log of the program. It writes to the console until the program gives it somewhere else. */
export const log: Log = {
  debug() {},
  info() {},
  warn: (facts, message) => console.warn(message, facts),
  error: (facts, message) => console.error(message, facts),
};
