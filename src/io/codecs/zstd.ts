import { ZSTDDecoder } from "zstddec";
import type { Decompress } from "./codecs.ts";

export async function loadZstd(): Promise<Decompress> {
  try {
    const decoder = new ZSTDDecoder();
    await withoutFetch(() => decoder.init());
    return (input, size) => decoder.decode(input, size);
  } catch {
    // WebAssembly is forbidden here. This decoder is about a tenth as fast.
    const { decompress } = await import("fzstd");
    return (input, size) => decompress(input, new Uint8Array(size));
  }
}

/**
 * The library decodes its embedded module by fetching a data URL if it sees `fetch`, and with `Buffer` if not. In Node
 * the fetch loads an HTTP client and detaches a buffer (see snappy.ts). `start` is synchronous, so no one else can tell.
 */
function withoutFetch<T>(start: () => T): T {
  const property = Object.getOwnPropertyDescriptor(globalThis, "fetch");
  if (!("Buffer" in globalThis) || !property?.configurable) return start();
  Reflect.deleteProperty(globalThis, "fetch");
  try {
    return start();
  } finally {
    Object.defineProperty(globalThis, "fetch", property);
  }
}
