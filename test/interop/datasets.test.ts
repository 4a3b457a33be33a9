import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import type { DatasetOptions } from "../../src/io/dataset/options.ts";
import { arrowFile } from "../../src/io/ipc/index.ts";
import { type WriteOptions, writeData } from "../../src/io/write/write.ts";
import { localFileSystem } from "../../src/node/local-file-system.ts";
import { compareValues } from "../../src/types/compare-values.ts";
import { parseValue } from "../../src/types/parse-value.ts";
import type { Value } from "../../src/types/value.ts";
import { batchOfRows, type Rows } from "../support/arbitrary-table.ts";
import { fieldsOf, NEVER, openIn } from "../support/datasets.ts";
import { encodeFile, rowsOf } from "../support/files.ts";
import { scratchFolder } from "../support/scratch.ts";
import { PYARROW, peer } from "./peers/index.ts";
import { askPython } from "./support/python.ts";

const pyarrow = (...tasks: object[]) => askPython(PYARROW, peer("pyarrow_datasets.py"), tasks);

/** Each column's type and the texts of its values. A row of nulls follows. */
function tableOf(columns: Record<string, string[]>): Rows {
  const fields = fieldsOf(Object.fromEntries(Object.entries(columns).map(([name, [type]]) => [name, type])));
  const rows = [1, 2].map((row) => fields.map(({ name, type }) => parseValue(type, columns[name][row]) as Value));
  return { fields, rows: [...rows, fields.map(({ name }) => (name === "id" ? 3 : null))] };
}

const COLUMNS = {
  id: ["i32?", "1", "2"],
  flag: ["boolean?", "true", "false"],
  tiny: ["i8?", "-128", "127"],
  big: ["i64?", "-9223372036854775808", "9007199254740993"],
  unsigned: ["u!u64?", "18446744073709551615", "0"],
  single: ["fp32?", "0.1", "-3.4e38"],
  double: ["fp64?", "5e-324", "0.30000000000000004"],
  money: ["decimal?<38,2>", "123456789012345678901234567890123456.78", "-0.05"],
  text: ["string?", 'a,"b"\n\\é😀', ""],
  seen: ["precision_timestamp?<6>", "1969-12-31T23:59:59.000001", "2024-02-29T00:00:00"],
  zoned: ["precision_timestamp_tz?<3>", "2024-01-31T10:00:00.5Z", "1900-01-01T00:00:00Z"],
};
/** pyarrow's JSON reader takes neither. */
const DATES_AND_TIMES = {
  day: ["date?", "0001-01-01", "2024-02-29"],
  clock: ["precision_time?<6>", "23:59:59.5", "00:00:00"],
};
const KEYS = { year: ["i32?", "2024", "-1"], city: ["string?", "São Paulo/../%41", "a=b c"] };

function setUp(table: Rows) {
  const folder = scratchFolder();
  const reference = join(folder, "reference.arrow");
  writeFileSync(reference, encodeFile(arrowFile, table, [batchOfRows(table)]));
  const write = (name: string, options: WriteOptions = {}) =>
    writeData({ fileSystem: localFileSystem, path: join(folder, name) }, table, [batchOfRows(table)], options, NEVER);
  return { folder, reference, write };
}

async function expectSameInPyarrow(table: Rows, name: string, format: string, options?: WriteOptions) {
  const { folder, reference, write } = setUp(table);
  await write(name, options);
  const [ours, expected] = await pyarrow(
    { do: "read", path: join(folder, name), format, schema_from: reference },
    { do: "read", path: reference, format: "arrow" },
  );
  expect([ours, ours.length]).toEqual([expected, 3]);
}

test.each(["t.csv", "t.csv.gz"])("pyarrow reads %s", (name) =>
  expectSameInPyarrow(tableOf({ ...COLUMNS, ...DATES_AND_TIMES }), name, "csv"),
);

test.each(["t.jsonl", "t.jsonl.gz"])("pyarrow reads %s, with nested values", (name) => {
  const { fields, rows } = tableOf(COLUMNS);
  const nested = fieldsOf({ nested: "list?<nstruct?<a:i64?,b:list?<string?>>>" });
  const values: Value[] = [[[1n, ["x", null]], null], [], null];
  return expectSameInPyarrow(
    { fields: [...fields, ...nested], rows: rows.map((row, i) => [...row, values[i]]) },
    name,
    "json",
  );
});

test.each([
  ["parquet", "parquet"],
  ["arrow", "arrow"],
  ["csv", "csv"],
  ["jsonl", "json"],
] as const)("pyarrow reads our partitioned %s", (format, theirs) =>
  expectSameInPyarrow(tableOf({ ...COLUMNS, ...KEYS }), "t", theirs, { format, partitionBy: ["year", "city"] }),
);

test("pyarrow sees a replacement, and not the files of an unfinished write", async () => {
  const { folder, write } = setUp(tableOf({ id: COLUMNS.id, ...KEYS }));
  await write("t", { partitionBy: ["city"] });
  await write("t", { partitionBy: ["year"], ifExists: "replace" });
  await (await localFileSystem.create(join(folder, "t/year=1/part.parquet"))).write(new Uint8Array(9));
  writeFileSync(join(folder, "t/_write-1.json"), "{}");
  const [rows] = await pyarrow({ do: "read", path: join(folder, "t"), format: "parquet" });
  expect(rows).toEqual([
    ["1", KEYS.city[1], "2024"],
    ["2", KEYS.city[2], "-1"],
    ["3", null, null],
  ]);
});

test.each(["parquet", "arrow", "csv"])("we read pyarrow's partitioned %s", async (format) => {
  const table = tableOf({ ...COLUMNS, ...DATES_AND_TIMES, ...KEYS });
  const { folder, reference } = setUp(table);
  const read = async (name: string, options: DatasetOptions) => {
    const source = await openIn(localFileSystem, join(folder, name), options, table.fields);
    const columns = table.fields.map((field) => source.fields.findIndex((other) => other.name === field.name));
    return (await rowsOf(source, { columns })).sort((a, b) => compareValues(a[0], b[0]));
  };
  const task = { do: "write", source: reference, format };
  await pyarrow(
    { ...task, path: join(folder, "hive"), partition_by: ["year", "city", "day", "seen", "flag"], flavor: "hive" },
    { ...task, path: join(folder, "plain"), partition_by: ["id", "year"], flavor: null },
  );
  expect(await read("hive", {})).toEqual(table.rows);
  expect(await read("plain", { partitioning: ["id", "year"] })).toEqual(table.rows);
  const inferred = (await openIn(localFileSystem, join(folder, "hive"))).fields.slice(-5).map(({ type }) => type.kind);
  expect(inferred).toEqual(["i64", "string", "date", "precision_timestamp", "boolean"]);
});
