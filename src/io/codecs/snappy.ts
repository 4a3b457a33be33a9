import { Arena } from "../../columns/arena.ts";
import { SNAPPY_WASM } from "../../gen/snappy-wasm.ts";
import { fromBase64 } from "../../types/base64.ts";
import { ByteCursor } from "../byte-cursor.ts";
import { damaged } from "../damage.ts";
import type { Decompress } from "./codecs.ts";

const WASM_PAGE_BYTES = 2 ** 16;
const SPARE_BYTES = 128;
const USUAL_MEMORY_BYTES = 8 * 2 ** 20;
/** The tag of a literal whose length, less one, follows in two bytes. */
const LONG_LITERAL = 61 << 2;

interface Decoder {
  readonly heap: Uint8Array;
  decode(inStart: number, inEnd: number, outStart: number, outEnd: number): number;
}

export async function loadSnappy(): Promise<Decompress> {
  const decompress = webAssemblySnappy() ?? (await plainSnappy());
  return (input, size, arena) => {
    const cursor = new ByteCursor(input, "a Snappy block");
    if (cursor.varint() !== size) throw damaged("a Snappy block has another size");
    return soleLiteral(cursor, size) ?? decompress(input, size, arena);
  };
}

/** Packed codes seldom compress, and then the block holds them as they are. */
function soleLiteral(cursor: ByteCursor, size: number): Uint8Array | undefined {
  if (cursor.remaining !== size + 3 || cursor.byte() !== LONG_LITERAL) return undefined;
  return (cursor.byte() | (cursor.byte() << 8)) === size - 1 ? cursor.rest() : undefined;
}

/**
 * Undefined where WebAssembly is forbidden. Memory is replaced and never grown: growing detaches a buffer, and once any
 * buffer has been detached, V8 adds a check to every typed-array access, which slows the engine's loops by up to half.
 */
function webAssemblySnappy(): Decompress | undefined {
  let module: WebAssembly.Module;
  try {
    module = new WebAssembly.Module(fromBase64(SNAPPY_WASM));
  } catch {
    return undefined;
  }
  const usual = instantiate(module, USUAL_MEMORY_BYTES);
  return (input, size, arena = Arena.HEAP) => {
    const start = input.length + SPARE_BYTES;
    const needed = start + size + SPARE_BYTES;
    const { heap, decode } = needed <= USUAL_MEMORY_BYTES ? usual : instantiate(module, needed);
    heap.set(input);
    const afterSize = input.findIndex((byte) => byte < 128) + 1;
    if (decode(afterSize, input.length, start, start + size) === 0) throw damaged("a Snappy block is not valid");
    const output = arena.bytes(size);
    output.set(heap.subarray(start, start + size));
    return output;
  };
}

function instantiate(module: WebAssembly.Module, bytes: number): Decoder {
  const pages = Math.ceil(bytes / WASM_PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { decode } = new WebAssembly.Instance(module, { host: { memory } }).exports;
  return { heap: new Uint8Array(memory.buffer), decode: decode as Decoder["decode"] };
}

async function plainSnappy(): Promise<Decompress> {
  const { snappyUncompress } = await import("hyparquet/src/snappy.js");
  return (input, size) => {
    const output = new Uint8Array(size);
    snappyUncompress(input, output);
    return output;
  };
}
