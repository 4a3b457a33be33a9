import { ZSTDDecoder } from "zstddec";
import type { Decompress } from "./codecs.ts";

export async function loadZstd(): Promise<Decompress> {
  try {
    const decoder = new ZSTDDecoder();
    await decoder.init();
    return (input, size) => decoder.decode(input, size);
  } catch {
    // WebAssembly is forbidden here. This decoder is about a tenth as fast.
    const { decompress } = await import("fzstd");
    return (input, size) => decompress(input, new Uint8Array(size));
  }
}
