import { snappyCompressor, snappyUncompressor } from "hysnappy";
import { ByteCursor } from "../byte-cursor.ts";
import type { Decompress } from "./codecs.ts";

export async function loadSnappy(): Promise<Decompress> {
  const decompress = ifWebAssembly(snappyUncompressor) ?? (await loadPlainSnappy());
  // The stream starts with its own size, which the decoder trusts.
  return (input, size) =>
    new ByteCursor(input, "a block").varint() === size ? decompress(input, size) : new Uint8Array(0);
}

/** Undefined where WebAssembly is forbidden. */
export function loadSnappyCompressor(): ((input: Uint8Array) => Uint8Array) | undefined {
  return ifWebAssembly(snappyCompressor);
}

function ifWebAssembly<T>(instantiate: () => T): T | undefined {
  try {
    return instantiate();
  } catch {
    return undefined;
  }
}

async function loadPlainSnappy(): Promise<Decompress> {
  const { snappyUncompress } = await import("hyparquet/src/snappy.js");
  return (input, size) => {
    const output = new Uint8Array(size);
    snappyUncompress(input, output);
    return output;
  };
}
