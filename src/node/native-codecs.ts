import { bytesOf } from "../columns/fixed-width.ts";
import { type Decompress, replaceCodec } from "../io/codecs/codecs.ts";

const SMALLEST_CHUNK = 64;
const LARGEST_CHUNK = 4 * 2 ** 20;

/** Node's decoders are faster than the portable ones, and its Brotli can be stopped at the size that a file claims. */
export function useNativeCodecs(): void {
  replaceCodec("gzip", () => fromZlib("gunzipSync"));
  replaceCodec("brotli", () => fromZlib("brotliDecompressSync"));
}

async function fromZlib(name: "gunzipSync" | "brotliDecompressSync"): Promise<Decompress> {
  const decompress = (await import("node:zlib"))[name];
  return (input, size) => {
    const chunkSize = Math.min(size + SMALLEST_CHUNK, LARGEST_CHUNK);
    return bytesOf(decompress(input, { maxOutputLength: size, chunkSize }));
  };
}
