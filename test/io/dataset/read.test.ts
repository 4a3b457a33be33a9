import { describe, expect, test } from "vitest";
import { encodeText } from "../../../src/columns/bytes.ts";
import { parquet } from "../../../src/io/parquet/index.ts";
import { batchOfRows } from "../../support/arbitrary-table.ts";
import {
  CountedFiles,
  environmentOf,
  failureOf,
  fieldsOf,
  openIn,
  parquetOf,
  query,
  readAll,
} from "../../support/datasets.ts";
import { batchesOf, encodeFile } from "../../support/files.ts";

const run = (plan: string, files: CountedFiles) => query(plan, environmentOf(files), { folder: "d" });

describe("discovery", () => {
  const files = {
    "t/a.csv": "n\n1\n",
    "t/sub (2)/b.CSV": "n\n2\n",
    "t/sub (2)/deep/c.tsv": "n\n3\n",
    "t/README.md": "# notes",
    "t/_SUCCESS": "",
    "t/.hidden.csv": "n\n9\n",
    "t/_temporary/x.csv": "n\n9\n",
    "u/[x].csv": "n\n4\n",
  };

  test.each([
    ["t", "123"],
    ["t/", "123"],
    ["t/*.csv", "1"],
    ["t/**/*.?sv", "13"],
    ["t/sub (2)/[!a].*", "2"],
    ["t/s* (2)", "23"],
    ["u/[x].csv", "4"],
  ])("%s", async (path, values) => {
    expect((await readAll(files, path)).rows.join("")).toBe(values);
  });

  test.each([
    ["nowhere", /no such file or folder/],
    ["t/*.parquet", /no data file matches/],
    ["t/*a*a*a*a*a", /too many stars/],
    ["mixed", /several formats/],
    ["packed", /b.csv.zst is compressed with Zstandard/],
  ])("%s is refused", async (path, message) => {
    const zstd = new Uint8Array([0x28, 0xb5, 0x2f, 0xfd]);
    const more = { "mixed/a.csv": "n\n", "mixed/b.json": "{}", "packed/a.csv": "n\n", "packed/b.csv.zst": zstd };
    expect((await failureOf(readAll({ ...files, ...more }, path))).message).toMatch(message);
  });

  test("content tells the format where a name does not", async () => {
    for (const content of [parquetOf({ n: "i32" }, [[1]]), '[{"n": 1}]', "n\n1\n"]) {
      expect((await readAll({ "t/000000_0": content }, "t")).rows).toEqual([["1"]]);
    }
  });
});

describe("schemas are unified over files", () => {
  test("by name, with wider types and nulls for what a file lacks", async () => {
    const files = {
      "t/1.parquet": parquetOf({ id: "i32", s: "nstruct<a:i8>" }, [[1, [2]]]),
      "t/2.parquet": parquetOf({ extra: "date", s: "nstruct<b:string,a:i16>", ID: "i64" }, [
        [0, ["x", 300], 2n ** 60n],
      ]),
    };
    expect(await readAll(files, "t")).toEqual({
      types: { id: "i64", s: "nstruct<a:i16,b:string?>", extra: "date?" },
      rows: [
        ["1", "{a: 2, b: null}", null],
        ["1152921504606846976", '{a: 300, b: "x"}', "1970-01-01"],
      ],
    });
  });

  test("text is parsed as the unified type, so it keeps its spelling", async () => {
    expect(await readAll({ "t/1.csv": "zip,n,x\n1.50,1,\n", "t/2.csv": "N;zip;x\n2,5;00123;7\n" }, "t")).toEqual({
      types: { zip: "string?", n: "fp64?", x: "i64?" },
      rows: [
        ["1.50", "1", null],
        ["00123", "2.5", "7"],
      ],
    });
  });

  test("types that clash, or a value that would change, name the file", async () => {
    const first = { "t/1.parquet": parquetOf({ v: "i64" }, [[2n ** 53n + 1n]]) };
    const clash = await failureOf(readAll({ ...first, "t/2.parquet": parquetOf({ v: "date" }, []) }, "t"));
    expect(clash.reason).toBe('column "v" is date in t/2.parquet, but i64 in earlier files');
    const lossy = await failureOf(readAll({ ...first, "t/2.parquet": parquetOf({ v: "fp64" }, []) }, "t"));
    expect(lossy.reason).toMatch(/t\/1.parquet.*9007199254740993/);
  });

  test("under a plan's schema, a later file may be wider than the first", async () => {
    const files = new CountedFiles({
      "d/t/1.parquet": parquetOf({ v: "i8" }, [[1]]),
      "d/t/2.parquet": parquetOf({ v: "i64", w: "i8" }, [[1000n, 2]]),
      "d/t/3.parquet": parquetOf({ v: "i16" }, [[2000]]),
    });
    const { rows } = await run("tables: {t: {v: i32, w: i8?}}\nplan: [read: t, filter: v > 500]", files);
    expect(rows).toEqual([
      ["1000", "2"],
      ["2000", null],
    ]);
  });

  test("metadata passes through", async () => {
    const fields = [{ ...fieldsOf({ v: "string" })[0], metadata: new Map([["ARROW:extension:name", "my.type"]]) }];
    const bytes = encodeFile(parquet, { fields, metadata: new Map([["origin", "test"]]) }, []);
    const table = await openIn({ "t/k=1/a.parquet": bytes, "t/k=2/a.parquet": bytes }, "t");
    expect([table.fields[0].metadata, table.metadata?.get("origin")]).toEqual([fields[0].metadata, "test"]);
  });
});

describe("partitions", () => {
  test("Hive folders are columns, typed only where no spelling is lost", async () => {
    const files = {
      "t/year=2023/month=01/day=2023-01-05/city=S%C3%A3o%2FPaulo/a.csv": "n\n1\n",
      "t/year=__HIVE_DEFAULT_PARTITION__/month=12/day=2024-12-31/city=100%/a.csv": "n\n2\n",
    };
    expect(await readAll(files, "t")).toEqual({
      types: { n: "i64?", year: "i64?", month: "string?", day: "date?", city: "string?" },
      rows: [
        ["1", "2023", "01", "2023-01-05", "São/Paulo"],
        ["2", null, "12", "2024-12-31", "100%"],
      ],
    });
    expect((await readAll(files, "t", { columnTypes: { month: "i8" } })).rows[0][2]).toBe("1");
    expect((await readAll(files, "t", { partitioning: "none" })).rows).toEqual([["1"], ["2"]]);
    expect((await failureOf(readAll(files, "t", { columnTypes: { city: "i8" } }))).reason).toMatch(/does not fit/);
  });

  test("plain folders are named by the caller, and so is the file's column", async () => {
    const options = { partitioning: ["year", "land"], fileNameColumn: "file" };
    expect((await readAll({ "t/2024/DE/a.csv": "n\n1\n" }, "t", options)).rows).toEqual([
      ["1", "2024", "DE", "t/2024/DE/a.csv"],
    ]);
  });

  test("a column in the files wins over its folder", async () => {
    const files = new CountedFiles({ "d/t/k=1/a.csv": "k\n5\n", "d/t/k=2/a.csv": "k\n6\n" });
    expect((await run("plan: [read: t, filter: k = 5]", files)).rows).toEqual([["5"]]);
  });
});

describe("only what is needed is read", () => {
  const ROWS = 20_000;
  const fields = fieldsOf({ id: "i32", noise: "string" });
  const rows = Array.from({ length: ROWS }, (_, i) => [i, (Math.imul(i, 2654435761) ** 2).toString(36).repeat(3)]);
  const part = encodeFile(parquet, { fields }, [batchOfRows({ fields, rows })]);
  const years = () =>
    new CountedFiles(Object.fromEntries([0, 1, 2, 3, 4, 5].map((i) => [`d/t/year=202${i}/a.parquet`, part])));
  const DECLARED = "tables: {t: {id: i32, noise: string, year: i32}}\n";
  const touched = (files: CountedFiles) => [...files.bytesRead.keys()].map((path) => path.slice(12, 13)).join("");

  test.each([
    ["year = 2023", "03", 1],
    ["year > 2023", "045", 2],
    ["year in (2021, 2025, 1999)", "015", 2],
    ["year is null", "0", 0],
  ])("%s opens the first file and its own", async (condition, opened, count) => {
    const files = years();
    const plan = `${DECLARED}plan: [read: t, filter: "${condition}", aggregate: {measures: {n: count(noise)}}]`;
    expect((await run(plan, files)).rows).toEqual([[String(count * ROWS)]]);
    expect(touched(files)).toBe(opened);
    expect(files.bytesRead.get("d/t/year=2020/a.parquet")).toBeLessThan(part.length / 3);
  });

  test("counting rows, or one narrow column, reads a fraction of the files", async () => {
    const [counted, summed] = [years(), years()];
    expect((await run("plan: [read: t, aggregate: {measures: {n: count()}}]", counted)).rows).toEqual([
      [`${6 * ROWS}`],
    ]);
    expect((await run("plan: [read: t, aggregate: {measures: {n: max(id)}}]", summed)).rows).toEqual([[`${ROWS - 1}`]]);
    expect(counted.total).toBeLessThan(summed.total);
    expect(summed.total).toBeLessThan((6 * part.length) / 2);
  });

  test("a filter on a stored column reaches each file's statistics", async () => {
    const [filtered, counted] = [years(), years()];
    expect((await run(`${DECLARED}plan: [read: t, filter: id < 0]`, filtered)).rows).toEqual([]);
    await run("plan: [read: t, aggregate: {measures: {n: count()}}]", counted);
    expect(filtered.total).toBe(counted.total);
  });

  test("a limit stops before the next file", async () => {
    const files = years();
    expect((await run(`${DECLARED}plan: [read: t, limit: 3]`, files)).rows).toHaveLength(3);
    expect(touched(files)).toBe("0");
  });

  test("a limit stops within a text", async () => {
    const files = new CountedFiles({ "d/t.csv": encodeText(`n\n${"123456789\n".repeat(1_000_000)}`) });
    expect((await run("tables: {t: {n: i32}}\nplan: [read: t, limit: 3]", files)).rows).toHaveLength(3);
    expect(files.total).toBe(128 * 1024);
  });

  test.each([0, 3 * 2 ** 20])("reading runs at most %d bytes ahead", async (readAhead) => {
    const files = new CountedFiles({ "t.csv": encodeText(`n\n${`${"x".repeat(99)}\n`.repeat(120_000)}`) });
    const table = await openIn(files, "t.csv", { readAhead }, fieldsOf({ n: "string" }));
    let [consumed, lead] = [0, 0];
    for await (const morsel of table.scan({ columns: [], constraints: [], signal: new AbortController().signal })) {
      for await (const batch of morsel.read()) consumed += 100 * batch.length;
      lead = Math.max(lead, files.total - consumed);
    }
    expect(lead).toBeLessThan(readAhead + 200);
    expect(lead).toBeGreaterThan(readAhead / 2);
  });

  test("batches keep to the batch size", async () => {
    for (const [path, data] of [
      ["t.parquet", part],
      ["t.csv", `n\n${"1\n".repeat(ROWS)}`],
    ] as const) {
      const batches = await batchesOf(await openIn({ [path]: data }, path, { batchSize: 7000 }));
      expect(batches.map((batch) => batch.length)).toEqual([7000, 7000, 6000]);
    }
  });
});
