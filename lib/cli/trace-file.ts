import { open } from 'node:fs/promises';
import { invalid, refuse } from '@/engine/core/refusal';
import { MB } from '@/engine/core/units';
import type { Bytes } from '@/lib/formats/bytes';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file',
  EISDIR: 'It is a folder',
  EACCES: 'You may not read it',
};

/** `-` is standard input. The next piece is read while this one is worked on. */
export async function* readBytes(path: string): Bytes {
  if (path === '-') return yield* process.stdin;
  try {
    const file = await open(path);
    const buffers = [0, 1].map(() => Buffer.allocUnsafeSlow(MB));
    const read = (turn: number) => file.read(buffers[turn % buffers.length], 0, MB, null);
    let pending = read(0);
    try {
      for (let turn = 1; ; turn++) {
        const { buffer, bytesRead } = await pending;
        if (bytesRead === 0) return;
        pending = read(turn);
        yield buffer.subarray(0, bytesRead);
      }
    } finally {
      await pending.catch(() => {});
      await file.close();
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    refuse(invalid('no_file', `${path}: ${CAUSES[code!] ?? message}.`));
  }
}
