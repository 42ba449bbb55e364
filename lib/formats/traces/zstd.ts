import { Decompress } from 'fzstd';
import { joinBytes, numberIn } from '../bytes';

/**
 * The decoder is given one block at a time. Left to itself, it would unpack all that a push holds
 * at once, and reserve any window that a header asks for.
 */

const LARGEST_WINDOW_BYTES = 128 * 2 ** 20;
const LARGEST_BLOCK_BYTES = 128 * 2 ** 10;
const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const RUN_LENGTH_BLOCK = 1;

class ByteReader {
  #held: Uint8Array = new Uint8Array();

  constructor(private readonly source: AsyncIterator<Uint8Array>) {}

  async has(length: number): Promise<boolean> {
    while (this.#held.length < length) {
      const next = await this.source.next();
      if (next.done) return false;
      this.#held = joinBytes([this.#held, next.value]);
    }
    return true;
  }

  async take(length: number): Promise<Uint8Array> {
    if (!(await this.has(length))) throw new Error('unexpected end of file');
    const taken = this.#held.subarray(0, length);
    this.#held = this.#held.subarray(length);
    return taken;
  }
}

async function readFrameHeader(
  input: ByteReader,
): Promise<{ bytes: Uint8Array; hasChecksum: boolean }> {
  const [flags] = await input.take(1);
  if (flags & 3) throw new Error('it needs a dictionary');
  const isOneSegment = (flags & 0x20) !== 0;
  const sizeLength = flags >> 6 ? 1 << (flags >> 6) : +isOneSegment;
  const rest = await input.take(sizeLength + +!isOneSegment);
  const windowBytes = isOneSegment ? numberIn(rest) : 2 ** (10 + (rest[0] >> 3));
  if (windowBytes > LARGEST_WINDOW_BYTES) throw new Error('its window is over 128 MB');
  return { bytes: joinBytes([Uint8Array.of(flags), rest]), hasChecksum: (flags & 4) !== 0 };
}

async function* readFrame(input: ByteReader, magic: Uint8Array): AsyncIterable<Uint8Array> {
  const header = await readFrameHeader(input);
  const output: Uint8Array[] = [];
  const decoder = new Decompress((block) => void output.push(block.slice()));
  let before = [magic, header.bytes];
  for (let isLast = false; !isLast; before = []) {
    const start = await input.take(3);
    const size = numberIn(start) >> 3;
    if (size > LARGEST_BLOCK_BYTES) throw new Error('a block is too long');
    isLast = (start[0] & 1) === 1;
    const body = await input.take(((start[0] >> 1) & 3) === RUN_LENGTH_BLOCK ? 1 : size);
    const checksum = await input.take(isLast && header.hasChecksum ? 4 : 0);
    // An empty frame holds nothing to decode, and the decoder would take it for a cut one.
    if (size === 0 && isLast && before.length > 0) break;
    decoder.push(joinBytes([...before, start, body, checksum]), isLast);
    yield* output.splice(0);
  }
}

export async function* unzstd(source: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const iterator = source[Symbol.asyncIterator]();
  const input = new ByteReader(iterator);
  try {
    while (await input.has(1)) {
      const magic = await input.take(4);
      if (numberIn(magic) === FRAME_MAGIC) {
        yield* readFrame(input, magic);
      } else if (numberIn(magic) >>> 4 === SKIPPABLE_MAGIC) {
        let left = numberIn(await input.take(4));
        while (left > 0) left -= (await input.take(Math.min(left, LARGEST_BLOCK_BYTES))).length;
      } else throw new Error('something else follows it');
    }
  } finally {
    await iterator.return?.();
  }
}
