import type { Arena } from "../../columns/arena.ts";
import { limitError } from "../../errors.ts";
import { damaged } from "../damage.ts";

export type CodecName = "snappy" | "gzip" | "brotli" | "zstd" | "lz4" | "lz4-hadoop" | "lz4-frame";

/** `size` is how long the file says that the output is. That may lie in `arena`. */
export type Decompress = (input: Uint8Array, size: number, arena?: Arena) => Uint8Array;

interface Codec {
  load(): Promise<Decompress>;
  /** The format cannot shrink anything by more than this, so a greater claim is refused unseen. */
  readonly bestRatio: number;
}

const MAX_BLOCK_BYTES = 2 ** 30;

const CODECS: Readonly<Record<CodecName, Codec>> = {
  snappy: { bestRatio: 22, load: async () => (await import("./snappy.ts")).loadSnappy() },
  gzip: { bestRatio: 1032, load: async () => (await import("./gzip.ts")).decompressGzip },
  zstd: { bestRatio: 2 ** 15, load: async () => (await import("./zstd.ts")).loadZstd() },
  brotli: {
    bestRatio: 2 ** 22,
    load: async () => (await import("hyparquet-compressors/src/brotli.js")).decompressBrotli,
  },
  lz4: { bestRatio: 255, load: async () => (await import("./lz4.ts")).decompressLz4Block },
  "lz4-hadoop": { bestRatio: 255, load: async () => (await import("./lz4.ts")).decompressLz4Hadoop },
  "lz4-frame": { bestRatio: 255, load: async () => (await import("./lz4.ts")).decompressLz4Frames },
};

const replacements = new Map<CodecName, Codec["load"]>();
const loaded = new Map<CodecName, Promise<Decompress>>();

/** Lets a host put a decoder of its own in the place of the portable one. */
export function replaceCodec(name: CodecName, load: () => Promise<Decompress>): void {
  replacements.set(name, load);
  loaded.delete(name);
}

/** A decompressor that gives exactly `size` bytes, or an error. */
export function loadCodec(name: CodecName): Promise<Decompress> {
  const load = replacements.get(name) ?? CODECS[name].load;
  const codec = loaded.get(name) ?? load().then((decompress) => checked(name, decompress));
  loaded.set(name, codec);
  return codec;
}

function checked(name: CodecName, decompress: Decompress): Decompress {
  return (input, size, arena) => {
    if (size === 0) return new Uint8Array(0);
    const fault = (): Error => damaged(`${input.length} bytes of ${name} data do not hold the ${size} that they claim`);
    if (size < 0 || size > input.length * CODECS[name].bestRatio) throw fault();
    if (size > MAX_BLOCK_BYTES)
      throw limitError(`a compressed block claims ${size} bytes, and the limit is 1 GiB`, {
        hint: "Write the file with smaller pages or batches.",
      });
    let output: Uint8Array;
    try {
      output = decompress(input, size, arena);
    } catch {
      throw fault();
    }
    if (output.length !== size) throw fault();
    return output;
  };
}
