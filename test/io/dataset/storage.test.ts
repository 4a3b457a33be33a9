import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { confineTo } from "../../../src/io/locations.ts";
import { nodeEnvironment } from "../../../src/node/environment.ts";
import { CountedFiles, environmentOf, type Files, failureOf, parquetOf, query } from "../../support/datasets.ts";
import { filesIn, scratchFolder } from "../../support/scratch.ts";

describe("a data folder", () => {
  const files = {
    "d/a.csv": "n\n1\n",
    "d/Ab/x.csv": "n\n2\n",
    "d/aB.jsonl": '{"n":3}',
    "d/two.csv": "n\n",
    "d/two.tsv": "n\n",
  };
  const read = (table: string) =>
    query(`plan: [read: ${table}]`, environmentOf(new CountedFiles(files)), { folder: "d" });

  test.each([
    ["A", "1"],
    ["Ab", "2"],
    ["aB", "3"],
    ["main.public.a", "1"],
  ])("offers %s", async (table, value) => {
    expect((await read(table)).rows).toEqual([[value]]);
  });

  test.each([
    ["AB", /no table "AB".*Did you mean/s],
    ["two", /may be d\/two.csv or d\/two.tsv/],
    ['{table: ["../d/a"]}', /no table/],
  ])("refuses %s", async (table, message) => {
    expect((await failureOf(read(table))).message).toMatch(message);
  });
});

describe("a plan's own files", () => {
  const read = (files: Files, items: string, columns: string) =>
    query(`plan: [read: {files: [${items}], columns: {${columns}}}]`, environmentOf(new CountedFiles(files)), {
      allow: "anything",
    });

  test("delimited text is read by position, as its options say", async () => {
    const format = `{text: {delimiter: "||", quote: "'", escape: "\\\\", skip_lines: 1, null_value: NULL_}}`;
    const { rows } = await read(
      { f: "x||y\n1||'a||\\'b'\nNULL_||\n||\n" },
      `{file: f, format: ${format}}`,
      "n: i32?, s: string?",
    );
    expect(rows).toEqual([
      ["1", "a||'b"],
      [null, ""],
      [null, ""],
    ]);
  });

  test("byte ranges that tile a text read each row once", async () => {
    const text = 'é,1\n"two\nlines",2\r\nc,3\n';
    const size = Buffer.byteLength(text);
    for (let cut = 1; cut <= size + 1; cut++) {
      const slice = (range: string) => `{file: f, format: {text: {delimiter: ","}}, ${range}}`;
      const { rows } = await read(
        { f: text },
        `${slice(`length: ${cut}`)}, ${slice(`start: ${cut}`)}`,
        "s: string, n: i32",
      );
      expect(rows.map((row) => row[1])).toEqual(["1", "2", "3"]);
    }
  });

  test("a byte range of Parquet has the row groups that lie in it", async () => {
    const files = { f: parquetOf({ n: "i32" }, [[1]]) };
    expect((await read(files, "{file: f, format: parquet, length: 2}", "n: i32")).rows).toEqual([]);
    expect((await read(files, "{file: f, format: parquet, start: 2}", "n: i32")).rows).toEqual([["1"]]);
  });

  test("a declared column may stand in a file's folders", async () => {
    const files = { "x=0/t/k=1/f.csv": "n\n5\n", "x=0/t/k=2/f.csv": "n\n6\n" };
    const { rows } = await read(files, "{file: x=0/t/k=2/f.csv}, {glob: x=0/t/k=1/*}", "n: i32, k: i8");
    expect(rows).toEqual([
      ["6", "2"],
      ["5", "1"],
    ]);
  });

  test("ORC is unsupported", async () => {
    expect((await failureOf(read({ f: "" }, "{file: f, format: orc}", "n: i32"))).code).toBe("unsupported");
  });
});

describe("a plan opens only what the caller allowed", () => {
  function setUp() {
    const root = scratchFolder({ "data/t.csv": "n\n1\n", "data/dir/a.csv": "n\n1\n", "data-private/s.csv": "n\n2\n" });
    symlinkSync(join(root, "data-private/s.csv"), join(root, "data/link.csv"));
    symlinkSync(join(root, "data-private"), join(root, "data/out"));
    symlinkSync(join(root, "data-private/s.csv"), join(root, "data/dir/b.csv"));
    symlinkSync(join(root, "data/t.csv"), join(root, "data/inside.csv"));
    const read = (path: string, allow: string[]) =>
      query(`plan: [read: {files: [path: ${JSON.stringify(path)}], columns: {n: i32}}]`, nodeEnvironment, { allow });
    return { root, data: join(root, "data"), read };
  }

  test("which is nothing by default", async () => {
    const { data, read } = setUp();
    expect((await failureOf(read(`${data}/t.csv`, []))).code).toBe("denied");
  });

  test("paths, file URLs, patterns and links that stay inside are read", async () => {
    const { data, read } = setUp();
    for (const path of [`${data}/t.csv`, `${pathToFileURL(data)}/t.csv`, `${data}/t*`, `${data}/inside.csv`]) {
      expect((await read(path, [data])).rows).toEqual([["1"]]);
    }
  });

  test.each([
    "-private/s.csv",
    "/../data-private/s.csv",
    "/../data-private/missing.csv",
    "/../*/s.csv",
    "/link.csv",
    "/out/s.csv",
    "/dir",
    "/*/s.csv",
    "/l*",
  ])("data%s is refused", async (rest) => {
    const { data, read } = setUp();
    expect((await failureOf(read(data + rest, [data]))).code).toBe("denied");
    expect((await failureOf(read(pathToFileURL(data) + rest, [data]))).code).toBe("denied");
  });

  test("dots after a link count from where the link leads", async () => {
    const { data, read } = setUp();
    expect((await failureOf(read(`${data}/out/../data-private/s.csv`, [data]))).code).toBe("denied");
  });

  test("a write does not follow a link out of the data folder", async () => {
    const root = scratchFolder({
      "data/t/k=a/x.csv": "n\n1\n",
      "data/u/x.csv": "n\n1\n",
      "other/s.csv": "n\n2\n",
      "empty/.keep": "",
    });
    symlinkSync(join(root, "empty"), join(root, "data/t/k=b"));
    symlinkSync(join(root, "other"), join(root, "data/u/more"));
    const before = filesIn(root);
    const insert = "values: {columns: {n: i32, k: string}, rows: [[3, b]]}, write: {table: t, operation: insert}";
    for (const plan of [insert, "ddl: {table: u, object: table, operation: drop}"]) {
      const error = await failureOf(
        query(`plan: [${plan}]`, nodeEnvironment, { folder: join(root, "data"), allowWrite: true }),
      );
      expect([error.code, filesIn(root)]).toEqual(["denied", before]);
    }
  });

  test("a table of the data folder may not lead out of it", async () => {
    const { data } = setUp();
    for (const table of ["link", "out", "dir"]) {
      expect((await failureOf(query(`plan: [read: ${table}]`, nodeEnvironment, { folder: data }))).code).toBe("denied");
    }
  });

  test("a URL must lie below an allowed one", async () => {
    const guard = confineTo(["https://files.example/open", "s3://bucket"], {});
    for (const url of ["https://files.example/open/a.csv?v=1", "s3://bucket/a/*.csv"]) await guard(url);
    const outside = ["opened/a", "open/../a", "open/%2e%2E/a", "open/..%2fa", "open/x%2f..%2f..%2fa"];
    for (const url of [
      ...outside.map((path) => `https://files.example/${path}`),
      "s3://bucket2/a",
      "https://files.example@other.example/open/a",
    ]) {
      expect((await failureOf(guard(url))).code).toBe("denied");
    }
  });
});
