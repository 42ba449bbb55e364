import { removeItem } from '@/engine/core/collections';
import { MB } from '@/engine/core/units';
import { joinBytes } from '@/lib/formats/bytes';
import type { Prisma, PrismaClient } from '@/lib/generated/prisma/client';
import type { StoredImage } from '@/lib/worker/saved-lab';
import type { Database } from './database';

/** Prisma takes some 50 ms to write this much. A busy demo's whole image fits. */
export const PART_BYTES = 2 * MB;
const LONGEST_TRANSACTION_MS = 600_000;
const UNUSED_STARTS_KEPT = 16;

type Client = Prisma.TransactionClient;

/** Part 0 is in the image's own row. */
function partOf({ bytes }: StoredImage, number: number): Uint8Array<ArrayBuffer> {
  return bytes.subarray(number * PART_BYTES, (number + 1) * PART_BYTES) as Uint8Array<ArrayBuffer>;
}

/** The saved labs, by their checksums. One is kept for as long as a lab or a checkpoint refers to it. */
export class Images {
  /** Stored copies that have been compared with a fresh one. */
  readonly #sound = new Set<string>();
  /** Hashes that are being read or written in parts, and must not be dropped meanwhile. */
  readonly #inUse: string[] = [];

  constructor(private readonly database: Database) {}

  read(hash: string): Promise<StoredImage> {
    return this.#holding(hash, async () => {
      const [{ bytes, isStart }, partCount] = await this.database.useForBulk(
        async (prisma) =>
          [
            await prisma.image.findUniqueOrThrow({ where: { hash } }),
            await prisma.imagePart.count({ where: { imageHash: hash } }),
          ] as const,
      );
      const parts = [bytes];
      for (let number = 1; number <= partCount; number++) {
        const where = { imageHash_number: { imageHash: hash, number } };
        // A part that is missing shows in the file's checksum.
        const part = await this.database.useForBulk((prisma) =>
          prisma.imagePart.findUnique({ where }),
        );
        if (part) parts.push(part.bytes);
      }
      return { hash, isStart, bytes: joinBytes(parts) };
    });
  }

  /** One transaction that adds an image, changes what refers to images, and drops the unused ones. */
  change<Result>(
    image: StoredImage | null,
    change: (prisma: Client) => Promise<Result>,
  ): Promise<Result> {
    const transact = (prisma: PrismaClient): Promise<Result> =>
      prisma.$transaction(
        async (transaction) => {
          if (image) await this.#keepFirstPart(transaction, image);
          const result = await change(transaction);
          await this.#dropUnused(transaction);
          return result;
        },
        { timeout: LONGEST_TRANSACTION_MS },
      );
    if (!image) return this.database.use(transact);
    return this.#holding(image.hash, async () => {
      await this.#keepLaterParts(image);
      return this.database.useForBulk(transact);
    }).catch(async (error: unknown) => {
      await this.database.use((prisma) => this.dropStrayParts(prisma)).catch(() => {});
      throw error;
    });
  }

  /** Those whose image has gone, or was never finished. */
  async dropStrayParts(prisma: Client): Promise<void> {
    await prisma.$executeRaw`
      DELETE FROM ImagePart WHERE imageHash NOT IN (SELECT hash FROM Image)
        AND imageHash NOT IN (SELECT value FROM json_each(${JSON.stringify(this.#inUse)}))`;
  }

  async #holding<Result>(hash: string, work: () => Promise<Result>): Promise<Result> {
    this.#inUse.push(hash);
    return work().finally(() => removeItem(this.#inUse, hash));
  }

  async #keepLaterParts(image: StoredImage): Promise<void> {
    const { hash: imageHash, bytes } = image;
    if (bytes.length <= PART_BYTES) return;
    // An earlier release kept a large image in one row, which parts must not follow.
    const [whole] = await this.database.use(
      (prisma) =>
        prisma.$queryRaw<
          unknown[]
        >`SELECT 1 FROM Image WHERE hash = ${imageHash} AND length(bytes) > ${PART_BYTES}`,
    );
    for (let number = 1; !whole && number * PART_BYTES < bytes.length; number++) {
      const part = { imageHash, number, bytes: partOf(image, number) };
      const where = { imageHash_number: { imageHash, number } };
      await this.database.useForBulk((prisma) =>
        prisma.imagePart.upsert({
          where,
          create: part,
          update: { bytes: part.bytes },
          select: { number: true },
        }),
      );
    }
  }

  /** A stored copy is compared once, and mended, so that one damaged start does not spoil every new lab. */
  async #keepFirstPart(prisma: Client, image: StoredImage): Promise<void> {
    const { hash, isStart } = image;
    const [where, select] = [{ hash }, { hash: true }];
    if ((await prisma.image.count({ where })) === 0) {
      await prisma.image.create({ data: { hash, isStart, bytes: partOf(image, 0) }, select });
    } else if (!this.#sound.has(hash)) {
      const stored = await prisma.image.findUniqueOrThrow({ where, select: { bytes: true } });
      const bytes =
        stored.bytes.length > PART_BYTES
          ? (image.bytes as Uint8Array<ArrayBuffer>)
          : partOf(image, 0);
      if (Buffer.compare(stored.bytes, bytes) === 0) this.#sound.add(hash);
      else await prisma.image.update({ where, select, data: { bytes } });
    }
  }

  async #dropUnused(prisma: Client): Promise<void> {
    const unused = await prisma.image.findMany({
      where: { labs: { none: {} }, checkpoints: { none: {} } },
      select: { hash: true, isStart: true },
      orderBy: { createdAt: 'desc' },
    });
    const kept = unused.filter(({ isStart }) => isStart).slice(0, UNUSED_STARTS_KEPT);
    const hashes = unused
      .filter((image) => !kept.includes(image) && !this.#inUse.includes(image.hash))
      .map(({ hash }) => hash);
    if (hashes.length === 0) return;
    await prisma.image.deleteMany({ where: { hash: { in: hashes } } });
    await this.dropStrayParts(prisma);
  }
}
