import { damaged } from "./damage.ts";
import type { FileWriter, RandomAccess } from "./file-system.ts";

/** The bytes of a file, a piece at a time. */
export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export function concatChunks(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** Commits the file if all goes well, and otherwise leaves what was there before. */
export async function writeChunks(writer: FileWriter, chunks: Chunks, signal?: AbortSignal): Promise<void> {
  try {
    for await (const chunk of chunks) await writer.write(chunk);
    signal?.throwIfAborted();
    await writer.commit();
  } catch (error) {
    await writer.abort();
    throw error;
  }
}

/** Refuses a read that a damaged file's own offsets asked for, before anything is allocated for it. */
export function checkRange({ path, size }: Pick<RandomAccess, "path" | "size">, start: number, end: number): void {
  if (start >= 0 && start <= end && end <= size) return;
  throw damaged(`${path} refers to bytes ${start} to ${end}, but has only ${size}`);
}
