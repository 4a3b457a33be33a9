import type { Chunks } from "../chunks.ts";
import { handled } from "../promises.ts";

/** Deflate expands at most a thousandfold, so this bounds what one write can yield. */
const FEED_BYTES = 32 * 1024;

/** Feeds the stream only while its reader waits: `pipeThrough` would let Node 20 buffer hundreds of megabytes. */
export async function* gunzip(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const stream = new DecompressionStream("gzip");
  const reader = stream.readable.getReader();
  const writer = stream.writable.getWriter();
  let reading = handled(reader.read());
  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += FEED_BYTES) {
        const written = handled(writer.write(chunk.slice(at, at + FEED_BYTES)));
        for (let next = await Promise.race([reading, written]); next; next = await Promise.race([reading, written])) {
          if (next.done) return;
          reading = handled(reader.read());
          yield next.value;
        }
      }
    }
    handled(writer.close());
    for (let next = await reading; !next.done; next = await reader.read()) yield next.value;
  } finally {
    handled(reader.cancel());
  }
}
