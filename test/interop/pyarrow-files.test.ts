import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { splitBatch } from "../../src/columns/gather.ts";
import { arrowFile, arrowStream } from "../../src/io/ipc/index.ts";
import { parquet } from "../../src/io/parquet/index.ts";
import { isFloat, itemTypeOf, partsOf, valueClassOf } from "../../src/types/classes.ts";
import { parseType } from "../../src/types/parse-type.ts";
import type { Type } from "../../src/types/type.ts";
import {
  arbitraryRows,
  arbitraryTable,
  batchOfRows,
  named,
  type Rows,
  STORED_SCALARS,
} from "../support/arbitrary-table.ts";
import { encodeFile, fileOf, rowsOf } from "../support/files.ts";
import { scratchFolder } from "../support/scratch.ts";
import { PYARROW, peer } from "./peers/index.ts";
import { askPython } from "./support/python.ts";

const FORMATS = { parquet, arrow: arrowFile, arrows: arrowStream };
type Form = keyof typeof FORMATS;

/** A value as pyarrow_files.py spells it. */
function plain(value: any, type: Type): unknown {
  if (value === null || typeof value === "boolean" || typeof value === "string") return value;
  if (valueClassOf(type) === "struct") return partsOf(type).map((part, i) => plain(value[i], part.type));
  if (valueClassOf(type) === "list") return value.map((item: unknown) => plain(item, itemTypeOf(type)));
  if (isFloat(type) && !Number.isNaN(value)) return Buffer.from(Float64Array.of(value).buffer).toString("hex");
  return value instanceof Uint8Array ? Buffer.from(value).toString("hex") : String(value);
}

async function throughPyarrow(form: Form, tables: Rows[], more = (_path: string): object => ({})) {
  const folder = await scratchFolder({});
  const jobs = tables.map((table, i) => {
    const path = join(folder, `${i}.${form}`);
    writeFileSync(path, encodeFile(FORMATS[form], table, splitBatch(batchOfRows(table), 1000)));
    return { path, ...more(path) };
  });
  const answers = await askPython(PYARROW, peer("pyarrow_files.py"), jobs);
  return jobs.map((job, i) => ({ ...job, ...answers[i] }));
}

const RANDOM_TABLES = [
  ...fc.sample(arbitraryRows(named(STORED_SCALARS), { minLength: 2000, maxLength: 2000 }), { seed: 1, numRuns: 1 }),
  ...fc.sample(arbitraryTable(), { seed: 1, numRuns: 200 }),
];

describe.each(Object.keys(FORMATS) as Form[])("pyarrow reads our .%s", (form) => {
  test("of random tables in every type", async () => {
    for (const [i, answer] of (await throughPyarrow(form, RANDOM_TABLES)).entries()) {
      const { fields, rows } = RANDOM_TABLES[i];
      expect(answer.rows).toEqual(rows.map((row) => row.map((value, k) => plain(value, fields[k].type))));
    }
  });

  test("with the documented types and with metadata", async () => {
    const interval = form === "parquet" ? "fixed_size_binary[12]" : "month_day_nano_interval";
    const cases = [
      ["u!u16", 1, "uint16"],
      ["varchar<3>", "a", "string"],
      ["fixedchar<1>", "a", "string"],
      ["uuid", new Uint8Array(16), "extension<arrow.uuid>"],
      ["decimal<20,3>", 1n, "decimal128(20, 3)"],
      ["date", 1, "date32[day]"],
      ["precision_time<0>", 1n, form === "parquet" ? "time32[ms]" : "time32[s]"],
      ["precision_timestamp<4>", 1n, "timestamp[us]"],
      ["precision_timestamp_tz<9>", 1n, "timestamp[ns, tz=UTC]"],
      ["interval_day<0>", 1n, "duration[s]"],
      ["interval_year", 1, interval],
      ["interval_compound<3>", [1, 2, 3n], interval],
    ] as const;
    const tensor = new Map([
      ["ARROW:extension:name", "arrow.fixed_shape_tensor"],
      ["ARROW:extension:metadata", '{"shape":[1,2]}'],
    ]);
    const fields = [
      ...named(cases.map(([type]) => parseType(type))),
      { name: "t", type: parseType("list<i8?>"), metadata: tensor },
    ];
    const table = {
      fields,
      rows: [[...cases.map(([, value]) => value), [1, 2]]],
      metadata: new Map([["origin", "é"]]),
    };
    const [{ types, metadata }] = await throughPyarrow(form, [table]);
    expect(types).toEqual([
      ...cases.map(([, , type]) => type),
      expect.stringContaining("extension<arrow.fixed_shape_tensor"),
    ]);
    expect(metadata).toEqual({ origin: "é" });
  });
});

test("pyarrow trusts our Parquet statistics", async () => {
  const fields = named(["i32?", "u!u32", "fp64", "string", "decimal<20,1>"].map((type) => parseType(type)));
  const rows = [
    [null, 2 ** 32 - 1, Number.NaN, "é", -15n],
    [-4, 1, 0, "z", 10n],
  ];
  const [{ bounds }] = await throughPyarrow("parquet", [{ fields, rows }], () => ({ bounds: true }));
  expect(bounds).toEqual([
    ["-4", "-4", 1],
    ["1", "4294967295", 0],
    ["-0.0", "0.0", 0],
    ["z", "é", 0],
    ["-1.5", "1.0", 0],
  ]);
});

test("we read pyarrow's copies of random tables, however it pages and compresses them", async () => {
  const copies = (path: string) => ({
    [`${path}.1.parquet`]: { compression: "snappy", max_rows_per_page: 3, row_group_size: 500 },
    [`${path}.2.parquet`]: {
      compression: "zstd",
      data_page_version: "2.0",
      use_dictionary: false,
      store_decimal_as_integer: true,
    },
    [`${path}.3.parquet`]: {
      compression: "lz4",
      dictionary_pagesize_limit: 30,
      write_batch_size: 5,
      use_compliant_nested_type: false,
    },
    [`${path}.4.arrow`]: { compression: "lz4" },
    [`${path}.5.arrow`]: { compression: "zstd" },
  });
  for (const [i, job] of (
    await throughPyarrow("arrow", RANDOM_TABLES, (path) => ({ copies: copies(path) }))
  ).entries()) {
    for (const path of Object.keys(job.copies)) {
      const source = await (path.endsWith(".parquet") ? parquet : arrowFile).open(fileOf(readFileSync(path), path));
      expect(await rowsOf(source), path).toEqual(RANDOM_TABLES[i].rows);
    }
  }
});
