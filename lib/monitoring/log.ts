import { pino } from 'pino';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** The server's log: one JSON object a line, on standard error. Give it no password, token or cookie. */
export const log = pino(
  {
    level: 'warn',
    base: undefined,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
  },
  // Through the console, which does not throw when the disk that it writes to is full.
  { write: (line: string) => console.error(line.trimEnd()) },
);
