// Files that no current writer makes: those of old writers, and those that lie.
import { describe, expect, test } from "vitest";
import { encodeText } from "../../../src/columns/bytes.ts";
import { bytesOf } from "../../../src/columns/fixed-width.ts";
import { ByteSink } from "../../../src/io/byte-sink.ts";
import { parquet } from "../../../src/io/parquet/index.ts";
import {
  Compression,
  Converted,
  Encoding,
  fileMetadata,
  Physical,
  pageHeader,
  Repetition,
} from "../../../src/io/parquet/metadata.ts";
import { formatType } from "../../../src/types/format-type.ts";
import { fileOf, rowsOf } from "../../support/files.ts";

const { Optional, Repeated } = Repetition;
const int = (name: string, repetition = 0) => ({ name, repetition, physical: Physical.Int32 });
const ints = (...values: number[]) => [...bytesOf(Int32Array.from(values))];
/** Levels as runs of one each. */
const levels = (...values: number[]) => [...ints(2 * values.length), ...values.flatMap((level) => [2, level])];

interface Page {
  count: number;
  body: number[];
  header?: object;
  data?: object;
}

/** One column in one row group. */
function craft({
  schema = [int("x")],
  pages = [{ count: 1, body: ints(7) }] as Page[],
  rowCount = 1,
  chunk = {},
  metadata = {},
  footer = {},
}: any = {}) {
  const sink = new ByteSink();
  sink.append(encodeText("PAR1"));
  for (const { count, body, header, data } of pages) {
    const details = {
      valueCount: count,
      encoding: 0,
      definitionEncoding: Encoding.Rle,
      repetitionEncoding: Encoding.Rle,
      ...data,
    };
    pageHeader.write(sink, {
      type: 0,
      uncompressedSize: body.length,
      compressedSize: body.length,
      data: details,
      ...header,
    });
    sink.append(Uint8Array.from(body));
  }
  const start = sink.length;
  const valueCount = pages.reduce((total: number, page: Page) => total + page.count, 0);
  const own = {
    physical: schema.at(-1).physical,
    compression: 0,
    valueCount,
    compressedSize: start - 4,
    dataPageOffset: 4,
    ...metadata,
  };
  const rowGroups = [{ rowCount, chunks: [{ metadata: own, ...chunk }] }];
  fileMetadata.write(sink, { schema: [{ name: "root", childCount: 1 }, ...schema], rowCount, rowGroups, ...footer });
  sink.integer(sink.length - start, 4);
  sink.append(encodeText("PAR1"));
  return sink.finish();
}

async function read(bytes: Uint8Array, request = {}) {
  const source = await parquet.open(fileOf(bytes));
  return [formatType(source.fields[0].type), ...(await rowsOf(source, request)).map(([value]) => value)];
}

describe("old writers", () => {
  const list = { name: "x", childCount: 1, converted: Converted.List };
  const group = (name: string, more = {}) => ({ name, repetition: Repeated, childCount: 1, ...more });
  const pages = [{ count: 3, body: [...levels(0, 1, 0), ...levels(1, 1, 0), ...ints(5, 6)] }];

  test.each([
    ["a bare repeated field", [int("x", Repeated)], "list<i32>", [5, 6]],
    ["a list of two levels", [list, int("item", Repeated)], "list<i32>", [5, 6]],
    ["Avro's list of structs", [list, group("array"), int("a")], "list<nstruct<a:i32>>", [[5], [6]]],
    ["Thrift's list of structs", [list, group("x_tuple"), int("a")], "list<nstruct<a:i32>>", [[5], [6]]],
    ["Hive's list", [list, group("bag"), int("a")], "list<i32>", [5, 6]],
    ["a map without values", [{ ...list, converted: Converted.Map }, group("map"), int("key")], "list<i32>", [5, 6]],
  ])("%s", async (_, schema, type, row) => {
    expect(await read(craft({ schema, pages, rowCount: 2 }))).toEqual([type, row, []]);
  });

  test("a row that goes on in the next page", async () => {
    const entry = (repetition: number, value: number) => ({
      count: 1,
      body: [...levels(repetition), ...levels(1), ...ints(value)],
    });
    const file = craft({
      schema: [int("x", Repeated)],
      pages: [entry(0, 1), entry(1, 2), entry(0, 3), entry(1, 4)],
      rowCount: 2,
    });
    expect(await read(file)).toEqual(["list<i32>", [1, 2], [3, 4]]);
  });

  test("levels packed from the highest bit", async () => {
    const page = { count: 3, body: [0b1010_0000, ...ints(5, 6)], data: { definitionEncoding: Encoding.BitPacked } };
    expect(await read(craft({ schema: [int("x", Optional)], pages: [page], rowCount: 3 }))).toEqual([
      "i32?",
      5,
      null,
      6,
    ]);
  });

  test("an INT96 timestamp past the year 2262 is exact", async () => {
    const file = craft({
      schema: [{ name: "x", physical: Physical.Int96 }],
      pages: [{ count: 1, body: ints(1, 0, 5_373_484) }],
    });
    expect(await read(file)).toEqual(["precision_timestamp<9>", BigInt(Date.UTC(9999, 11, 31)) * 1_000_000n + 1n]);
  });

  test("bounds that were compared as signed do not prune unsigned values", async () => {
    const statistics = { signedMin: Uint8Array.from(ints(-1)), signedMax: Uint8Array.from(ints(1)) };
    const schema = [{ ...int("x"), converted: Converted.Uint8 + 2 }];
    const file = craft({ schema, pages: [{ count: 2, body: ints(-1, 1) }], rowCount: 2, metadata: { statistics } });
    expect(await read(file, { constraints: [{ column: 0, kind: "gt", value: 9 }] })).toEqual(["u!u32", 2 ** 32 - 1, 1]);
  });

  test("ALP", async () => {
    // One vector: exponent 1, factor 0, no exceptions, a base of 15, and the 4-bit differences 0 and 10.
    const body = [0, 0, 10, ...ints(2, 4), 1, 0, 0, 0, ...ints(15, 0), 4, 0xa0];
    const page = { count: 2, body, data: { encoding: Encoding.Alp } };
    expect(
      await read(craft({ schema: [{ name: "x", physical: Physical.Double }], pages: [page], rowCount: 2 })),
    ).toEqual(["fp64", 1.5, 2.5]);
  });
});

describe("refusals", () => {
  const HUGE = 2 ** 31 - 1;
  const page = (more: object) => [{ count: 1, body: ints(7), ...more }];
  const ending = (...bytes: number[]) => Uint8Array.from([...craft().subarray(0, -bytes.length), ...bytes]);

  test("the unchanged file is fine", async () => expect(await read(craft())).toEqual(["i32", 7]));

  test.each([
    [ending(...encodeText("PARE")), "an encrypted Parquet file"],
    [craft({ chunk: { encryption: {} } }), 'an encrypted Parquet column, "x"'],
    [craft({ chunk: { filePath: "other.parquet" } }), "lies in other files"],
    [craft({ metadata: { compression: Compression.Lzo } }), "Parquet compression LZO"],
    [craft({ pages: page({ data: { encoding: 77 } }) }), "Parquet encoding 77"],
    [ending(...ints(HUGE), ...encodeText("PAR1")), `the footer claims ${HUGE} bytes`],
    [craft({ rowCount: 2 ** 40 }), "at odds with its columns"],
    [craft({ footer: { rowCount: 9 } }), "do not add up to the 9 rows"],
    [craft({ rowCount: HUGE, pages: page({ count: HUGE }) }), "a page ends too early"],
    [craft({ pages: page({ header: { compressedSize: HUGE } }) }), `a page claims ${HUGE} bytes`],
    [
      craft({ pages: page({ header: { uncompressedSize: HUGE } }), metadata: { compression: Compression.Zstd } }),
      "do not hold",
    ],
    [
      craft({ pages: page({ header: { type: 2, dictionary: { valueCount: HUGE, encoding: 0 } } }) }),
      "a page ends too early",
    ],
    [craft({ pages: page({ data: { encoding: Encoding.RleDictionary } }) }), "codes but no dictionary"],
    [craft({ metadata: { dataPageOffset: 2 ** 40 } }), "said to start at byte"],
    [craft({ schema: [...Array(200).fill({ name: "x", childCount: 1 }), int("x")] }), "nested more than 100 deep"],
  ])("case %#", async (bytes, message) => {
    await expect(read(bytes)).rejects.toMatchObject({
      name: "SubstraitError",
      reason: expect.stringContaining(message),
    });
  });
});
