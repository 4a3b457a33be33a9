import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SubstraitError } from "../../../src/errors.ts";
import { arrowFile } from "../../../src/io/ipc/index.ts";
import { parquet } from "../../../src/io/parquet/index.ts";
import { rowsOfBatch } from "../../support/arbitrary-table.ts";
import { batchesOf, encodeFile, fileOf, rowsOf } from "../../support/files.ts";

const FOLDER = new URL("fixtures/", import.meta.url);
const NAMES = readdirSync(FOLDER).filter((name) => /\.(parquet|arrows?)$/.test(name));
const bytesOf = (name: string) => new Uint8Array(readFileSync(new URL(name, FOLDER)));
const open = (name: string, bytes = bytesOf(name), batchSize?: number) =>
  (name.endsWith(".parquet") ? parquet : arrowFile).open(fileOf(bytes, name), { batchSize });

const ROWS = Array.from({ length: 150 }, (_, i) =>
  [
    i % 3 === 0,
    i * i - 500,
    (-3n) ** BigInt(i % 40),
    i / 4,
    (-7n) ** BigInt(i % 30),
    `é${Math.floor(i / 10)}`,
    BigInt(i - 50) * 10n ** 15n + BigInt(i),
    Array.from({ length: i % 5 }, (_, k) => (k === 2 ? null : k)),
  ].map((value) => (i % 7 === 3 ? null : value)),
);

describe.each(NAMES)("%s", (name) => {
  const bytes = bytesOf(name);

  test.each([undefined, 1, 33])("is read in batches of %s", async (batchSize) => {
    expect(await rowsOf(await open(name, bytes, batchSize))).toEqual(ROWS);
  });

  test("is refused by name when cut off", async () => {
    for (const length of [0, 3, 9, 101, bytes.length - 101, bytes.length - 1]) {
      const rows = open(name, bytes.subarray(0, length)).then(rowsOf);
      await expect(rows).rejects.toMatchObject({ code: "data", reason: expect.stringContaining(name) });
    }
  });

  test("gives whole rows or one of our errors when bytes are changed", async () => {
    const change = fc.tuple(fc.nat(bytes.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 128, 255)));
    const survives = fc.asyncProperty(fc.array(change.noBias(), { minLength: 1, maxLength: 3 }), async (changes) => {
      const changed = bytes.slice();
      for (const [at, value] of changes) changed[at] = value;
      try {
        const source = await open(name, changed);
        await source.statistics(source.fields.map((_, i) => i));
        const batches = await batchesOf(source);
        for (const batch of batches) rowsOfBatch(batch, source.fields);
        encodeFile(arrowFile, source, batches);
      } catch (error) {
        if (!(error instanceof SubstraitError)) throw error;
      }
    });
    await fc.assert(survives, { seed: 1, numRuns: 40 });
  });
});

test("a union is an error only when it is read", async () => {
  const source = await open("union.feather");
  expect(await rowsOf(source, { columns: [1] })).toEqual([[1.5], [2.5]]);
  await expect(rowsOf(source)).rejects.toThrow('union.feather: unsupported: data of type u!union?, in column "either"');
});

test("a file of another format is called that", async () => {
  await expect(open("a.parquet", bytesOf("lz4.arrow"))).rejects.toThrow("a.parquet: not a Parquet file");
  await expect(open("a.arrow", bytesOf("lz4.parquet"))).rejects.toThrow("a.arrow: not an Arrow IPC file or stream");
});
