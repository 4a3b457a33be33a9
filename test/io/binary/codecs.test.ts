import { brotliCompressSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { snappyUncompress } from "hyparquet/src/snappy.js";
import { afterEach, expect, test, vi } from "vitest";
import { encodeText } from "../../../src/columns/bytes.ts";
import { ByteSink } from "../../../src/io/byte-sink.ts";
import { concatChunks } from "../../../src/io/chunks.ts";
import { loadCodec } from "../../../src/io/codecs/codecs.ts";
import { decompressGzip } from "../../../src/io/codecs/gzip.ts";
import { loadSnappy } from "../../../src/io/codecs/snappy.ts";
import { compressSnappy } from "../../../src/io/codecs/snappy-compress.ts";
import { loadZstd } from "../../../src/io/codecs/zstd.ts";
import { codesBelow, encodeHybrid, HybridDecoder } from "../../../src/io/parquet/encodings/hybrid.ts";
import { useNativeCodecs } from "../../../src/node/native-codecs.ts";

afterEach(() => vi.unstubAllGlobals());

const repetitive = fc
  .array(fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 90, size: "max" }), fc.integer({ min: 1, max: 30 })), {
    minLength: 1,
  })
  .map((runs) => concatChunks(runs.flatMap(([pattern, times]) => Array(times).fill(pattern))));

function referenceSnappy(input: Uint8Array, size: number) {
  const output = new Uint8Array(size);
  snappyUncompress(input, output);
  return output;
}

test("Snappy comes back, also through another decoder", async () => {
  const decompress = await loadCodec("snappy");
  const comesBack = fc.property(repetitive, (bytes) => {
    const packed = compressSnappy(bytes);
    expect(Buffer.compare(decompress(packed, bytes.length), bytes)).toBe(0);
    expect(Buffer.compare(referenceSnappy(packed, bytes.length), bytes)).toBe(0);
  });
  fc.assert(comesBack, { seed: 1, numRuns: 300 });
});

test("a changed Snappy block is refused, or decodes as it does elsewhere", async () => {
  const decompress = await loadCodec("snappy");
  const agrees = fc.property(repetitive, fc.nat(), fc.nat(255), (bytes, at, value) => {
    const packed = compressSnappy(bytes);
    packed[at % packed.length] = value;
    let ours: Uint8Array;
    try {
      ours = decompress(packed, bytes.length);
    } catch (error) {
      return (error as Error).name === "SubstraitError";
    }
    return Buffer.compare(ours, referenceSnappy(packed, bytes.length)) === 0;
  });
  fc.assert(agrees, { seed: 1, numRuns: 500 });
});

test("a Snappy block larger than the usual memory", async () => {
  const bytes = new Uint8Array(9 * 2 ** 20).map((_, i) => i >> 9);
  expect(Buffer.compare((await loadCodec("snappy"))(compressSnappy(bytes), bytes.length), bytes)).toBe(0);
});

test("Snappy and Zstandard work without WebAssembly", async () => {
  const bytes = new Uint8Array(20).fill(97);
  const zstdRun = Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0x20, 20, (20 << 3) | 3, 0, 0, 97);
  vi.stubGlobal("WebAssembly", undefined);
  expect((await loadSnappy())(compressSnappy(bytes), 20)).toEqual(bytes);
  expect((await loadZstd())(zstdRun, 20)).toEqual(bytes);
  expect(typeof fetch).toBe("function");
});

test("gzip may have several members, and stops at the size that was claimed", () => {
  expect(decompressGzip(concatChunks([gzipSync("abc"), gzipSync("de")]), 5)).toEqual(encodeText("abcde"));
  expect(() => decompressGzip(gzipSync(new Uint8Array(2 ** 20)), 100)).toThrow();
});

test.each([
  ["gzip", gzipSync],
  ["brotli", brotliCompressSync],
] as const)("Node's %s gives exactly the size that was claimed", async (name, compress) => {
  useNativeCodecs();
  const decompress = await loadCodec(name);
  expect(decompress(compress("abc"), 3)).toEqual(encodeText("abc"));
  expect(() => decompress(compress("abc"), 4)).toThrow("do not hold the 4 that they claim");
  expect(() => decompress(compress(new Uint8Array(2 ** 20)), 100)).toThrow("do not hold the 100 that they claim");
});

test("LZ4 with and without Hadoop's wrapping", async () => {
  const decompress = await loadCodec("lz4-hadoop");
  const block = [0x22, 97, 98, 2, 0, 0x10, 99];
  expect(decompress(Uint8Array.from(block), 9)).toEqual(encodeText("ababababc"));
  expect(decompress(Uint8Array.from([0, 0, 0, 9, 0, 0, 0, 7, ...block]), 9)).toEqual(encodeText("ababababc"));
});

test("codes of every width come back in any steps, and one past the table is refused", () => {
  const cases = fc.integer({ min: 0, max: 18 }).chain((width) => {
    const run = fc.tuple(fc.nat(2 ** width - 1), fc.constantFrom(1, 1, 1, 2, 40));
    return fc.tuple(fc.constant(width), fc.array(run, { minLength: 1, maxLength: 60, size: "max" }), fc.nat());
  });
  const comesBack = fc.property(cases, ([width, runs, cut]) => {
    const codes = Int32Array.from(runs.flatMap(([code, times]) => Array(times).fill(code)));
    const sink = new ByteSink();
    encodeHybrid(sink, codes, width);
    const decoder = (limit: number) => new HybridDecoder(sink.finish(), width, codesBelow(limit));
    const whole = decoder(2 ** width);
    const read = (count: number) => (width === 1 ? whole.readLevels(count) : whole.read(count));
    expect([...read(cut % codes.length), ...read(codes.length - (cut % codes.length))]).toEqual([...codes]);
    expect(() => decoder(Math.max(...codes)).read(codes.length)).toThrow("outside its dictionary");
  });
  fc.assert(comesBack, { seed: 1, numRuns: 400 });
});
