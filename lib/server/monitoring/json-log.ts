import { pino } from 'pino';
import { log } from '@/lib/service/log';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** From now on the log is one JSON object a line, on standard error. */
export function logAsJson(least: LogLevel): void {
  const logger = pino(
    {
      level: least,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    // Through the console, which does not throw when the disk that it writes to is full.
    { write: (line: string) => console.error(line.trimEnd()) },
  );
  for (const level of LOG_LEVELS) if (level !== 'silent') log[level] = logger[level].bind(logger);
}
