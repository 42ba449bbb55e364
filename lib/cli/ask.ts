import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';

/** Reads one line from the user, or from a pipe. The question goes to standard error. */
export async function ask(question: string, { isSecret = false } = {}): Promise<string> {
  process.stderr.write(question);
  const output = isSecret
    ? new Writable({ write: (_chunk, _encoding, done) => done() })
    : undefined;
  const lines = createInterface({
    input: process.stdin,
    output,
    terminal: isSecret && process.stdin.isTTY,
  });
  lines.on('SIGINT', () => process.exit(130));
  const { value = '' } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (isSecret) process.stderr.write('\n');
  return value;
}
