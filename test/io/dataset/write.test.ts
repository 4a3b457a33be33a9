import { afterEach, describe, expect, test, vi } from "vitest";
import type { FileWriter } from "../../../src/io/file-system.ts";
import { type WriteOptions, writeData } from "../../../src/io/write/write.ts";
import type { Value } from "../../../src/types/value.ts";
import { batchOfRows } from "../../support/arbitrary-table.ts";
import {
  CountedFiles,
  environmentOf,
  failureOf,
  fieldsOf,
  NEVER,
  parquetOf,
  query,
  readAll,
} from "../../support/datasets.ts";

const fields = fieldsOf({ n: "i32", k: "string?" });

function write(fileSystem: CountedFiles, rows: Value[][], options: WriteOptions = {}, path = "t/") {
  return writeData({ fileSystem, path }, { fields }, [batchOfRows({ fields, rows })], options, NEVER);
}

const paths = async (files: CountedFiles) => (await files.list("")).map(({ path }) => path.replace(/-\d{17}\w{8}/, ""));
const numbers = async (files: CountedFiles) =>
  (await readAll(files, "t")).rows
    .map(([n]) => n)
    .sort()
    .join("");

afterEach(() => vi.restoreAllMocks());

test.each(["t.parquet", "t.arrow", "t.arrows", "t.csv", "t.tsv", "t.json", "t.jsonl", "t.csv.gz", "t.jsonl.gz"])(
  "%s is written as its name says",
  async (path) => {
    const files = new CountedFiles();
    await write(
      files,
      [
        [1, 'a,"b"\t'],
        [2, ""],
        [3, null],
      ],
      {},
      path,
    );
    expect((await readAll(files, path)).rows).toEqual([
      ["1", 'a,"b"\t'],
      ["2", ""],
      ["3", null],
    ]);
  },
);

describe("partitions", () => {
  test("values cannot leave the folder, and come back as they were", async () => {
    const values = ["../../x", "/", "a\\b", "..", "", "%41", "*?", "\0\n", "é=1", "__HIVE_DEFAULT_PARTITION__", null];
    const files = new CountedFiles();
    await write(
      files,
      values.map((value, i) => [i, value]),
      { partitionBy: ["k"] },
    );
    for (const path of await paths(files)) expect(path).toMatch(/^t\/k=[\w%.]*\/part-\d{6}\.parquet$/);
    const { rows } = await readAll(files, "t");
    expect(rows.sort((a, b) => Number(a[0]) - Number(b[0])).map((row) => row[1])).toEqual(values);
  });

  test("no more files are open than the cap", async () => {
    let [open, most] = [0, 0];
    class Watched extends CountedFiles {
      override async create(path: string): Promise<FileWriter> {
        if (path.includes("part-")) most = Math.max(most, ++open);
        return { ...(await super.create(path)), seal: async () => void open-- };
      }
    }
    const files = new Watched();
    await write(
      files,
      [1, 2, 3, 4, 5, 6].map((n) => [n, `k${n % 5}`]),
      { partitionBy: ["k"], maxOpenFiles: 2 },
    );
    expect([most, await numbers(files)]).toEqual([2, "123456"]);
  });

  test("a table without rows keeps its columns", async () => {
    const files = new CountedFiles();
    await write(files, [], { partitionBy: ["k"] });
    expect(await readAll(files, "t")).toEqual({ types: { n: "i32", k: "string?" }, rows: [] });
  });

  test.each([
    [["kk"], /Did you mean "k"/],
    [["k", "n"], /no column would be left/],
  ])("not by %j", async (partitionBy, message) => {
    expect((await failureOf(write(new CountedFiles(), [], { partitionBy }))).message).toMatch(message);
  });
});

describe("a folder that holds data", () => {
  test("is an error, appended to or replaced; other files stay", async () => {
    const files = new CountedFiles({ "t/README.md": "notes" });
    await write(files, [[1, "a"]]);
    expect((await failureOf(write(files, [[2, "a"]]))).message).toMatch(/already holds data.*--if-exists/s);
    expect((await failureOf(write(files, [], { ifExists: "append", format: "csv" }))).reason).toMatch(/cannot add csv/);
    await write(files, [[2, "a"]], { ifExists: "append" });
    expect(await numbers(files)).toBe("12");
    await write(files, [[3, "a"]], { ifExists: "replace" });
    expect([await numbers(files), await paths(files)]).toEqual(["3", ["t/README.md", "t/part-000000.parquet"]]);
  });

  test("is not written into if its files may be anything", async () => {
    const error = await failureOf(write(new CountedFiles({ "t/thesis.tex": "" }), [], { ifExists: "replace" }));
    expect(error.reason).toMatch(/thesis.tex/);
  });

  test("is read as the stored journal says", async () => {
    const journal = '{"format":1,"committed":true,"time":0,"ignore":["k=a/old.csv"]}';
    const files = new CountedFiles({
      "t/_write-1.json": journal,
      "t/k=a/old.csv": "n\n1\n",
      "t/k=a/new.csv": "n\n2\n",
    });
    expect([await numbers(files), (await readAll(files, "t/*/*.csv")).rows]).toEqual(["2", [["2", "a"]]]);
  });
});

/** Runs a hook before each change that readers could see. */
class Intercepted extends CountedFiles {
  before = async () => {};

  override async create(path: string): Promise<FileWriter> {
    const writer = await super.create(path);
    return { ...writer, commit: () => this.before().then(writer.commit) };
  }

  override remove(path: string) {
    return this.before().then(() => super.remove(path));
  }
}

describe("a replacement is all or nothing", () => {
  const OLD = { "t/k=a/1.parquet": parquetOf({ n: "i32" }, [[1]]), "t/k=b/2.parquet": parquetOf({ n: "i32" }, [[2]]) };
  const REPLACE = { partitionBy: ["k"], ifExists: "replace" } as const;
  const replace = (files: CountedFiles) =>
    write(
      files,
      [
        [3, "a"],
        [4, "c"],
      ],
      REPLACE,
    );
  /** The journal, two new files, the journal again, two old files, the journal's removal. */
  const STEPS = [0, 1, 2, 3, 4, 5, 6];
  const COMMIT = 3;

  test.each(STEPS)("if the writer dies before step %d, and the next write tidies up", async (step) => {
    const files = new Intercepted(OLD);
    let left = step;
    await new Promise<void>((died) => {
      files.before = () => (left-- === 0 ? new Promise(() => died()) : Promise.resolve());
      replace(files);
    });
    expect(await numbers(files)).toBe(step > COMMIT ? "34" : "12");
    vi.spyOn(Date, "now").mockReturnValue(Date.now() + 61_000);
    await write(files, [[5, "a"]], REPLACE);
    expect(await paths(files)).toEqual(["t/k=a/part-000000.parquet"]);
  });

  test.each(STEPS)("if step %d fails", async (step) => {
    const files = new Intercepted(OLD);
    let left = step;
    files.before = () => (left-- === 0 ? Promise.reject(new Error("disk full")) : Promise.resolve());
    const succeeded = await replace(files).then(
      () => true,
      () => false,
    );
    expect([succeeded, await numbers(files)]).toEqual(step > COMMIT ? [true, "34"] : [false, "12"]);
    if (!succeeded) expect(await paths(files)).toEqual(Object.keys(OLD));
  });

  test("if another replacement comes in between", async () => {
    const files = new Intercepted(OLD);
    let [left, refusal] = [2, ""];
    files.before = async () => {
      if (left-- === 0) refusal = (await failureOf(write(files, [[9, "a"]], REPLACE))).reason;
    };
    await replace(files);
    expect([refusal, await numbers(files)]).toEqual(["another write to t/ got in the way", "34"]);
  });
});

describe("plans that change a data folder", () => {
  const VALUES = "values: {columns: {n: i32, k: string}, rows: [[3, c]]}";
  const LAYOUTS = {
    "a Parquet file": {
      "d/t.parquet": parquetOf({ n: "i32", k: "string" }, [
        [1, "a"],
        [2, "b"],
      ]),
    },
    "a CSV file": { "d/t.csv": "n;k\n1;a\n2;b\n" },
    "partitioned JSON": { "d/t/k=a/x.jsonl": '{"n": 1}', "d/t/k=b/x.jsonl": '{"n": 2}' },
  };
  const run = (files: CountedFiles, plan: string, allowWrite = true) =>
    query(`plan: [${plan}]`, environmentOf(files), { folder: "d", allowWrite });
  const contents = async (files: CountedFiles, table = "t") =>
    (await run(files, `read: {table: ${table}, columns: {n: i32, k: string}}, sort: n`)).rows.join(" ");

  describe.each(Object.entries(LAYOUTS))("%s", (_, layout) => {
    test.each([
      [`${VALUES}, write: {table: t, operation: insert}`, "1,a 2,b 3,c"],
      ["read: t, write: {table: t, operation: insert}", "1,a 1,a 2,b 2,b"],
      ["read: t, filter: n = 1, write: {table: t, operation: delete}", "2,b"],
      ["read: t, write: {table: t, operation: delete}", ""],
      ["update: {table: t, columns: {n: i32, k: string}, condition: n = 2, set: {k: \"'z'\"}}", "1,a 2,z"],
      [`${VALUES}, write: {table: T, operation: ctas, if_exists: replace}`, "3,c"],
    ])("%s", async (plan, expected) => {
      const files = new CountedFiles(layout);
      expect((await failureOf(run(files, plan, false))).code).toBe("denied");
      await run(files, plan);
      expect(await contents(files)).toBe(expected);
      const extension = Object.keys(layout)[0].replace(/.*\./, "");
      for (const path of await paths(files)) expect(path).toMatch(new RegExp(`^d/t\\b.*\\.${extension}$`));
    });

    test("a failure in the middle changes nothing", async () => {
      const files = new CountedFiles(layout);
      const plan = "update: {table: t, columns: {n: i32, k: string}, set: {n: cast(k as i32)}}";
      expect((await failureOf(run(files, plan))).code).toBe("data");
      expect([await contents(files), await paths(files)]).toEqual(["1,a 2,b", Object.keys(layout)]);
    });

    test("drop", async () => {
      const files = new CountedFiles({ ...layout, "d/other.csv": "n\n" });
      await run(files, "ddl: {table: t, object: table, operation: drop}");
      expect(await paths(files)).toEqual(["d/other.csv"]);
    });
  });

  test("a new table is a folder of Parquet files, and an insert adds one", async () => {
    const files = new CountedFiles({ "d/other.csv": "n\n" });
    await run(files, "ddl: {table: u, object: table, operation: create, columns: {n: i32, k: string}}");
    await run(files, `${VALUES}, write: {table: u, operation: insert}`);
    expect([await contents(files, "u"), (await files.list("d/u")).length]).toEqual(["3,c", 2]);
  });

  test.each([
    ["d/t.csv", "n,k,x\n1,a,0.5\n2,b,LONG\n"],
    ["d/t.jsonl", '{"n": 1, "k": "a", "x": [{"y": 0.5}, {"y": LONG}]}'],
  ])("%s is not changed if that would round a number", async (path, text) => {
    const insert = (number: string) =>
      run(
        new CountedFiles({ [path]: text.replace("LONG", number) }),
        `${VALUES}, write: {table: t, operation: insert}`,
      );
    await insert("0.30000000000000004000");
    expect((await failureOf(insert("0.1234567890123456789"))).reason).toMatch(/would round "0.1234567890123456789"/);
  });

  test("an insert keeps to the partitions", async () => {
    const files = new CountedFiles(LAYOUTS["partitioned JSON"]);
    await run(files, `${VALUES}, write: {table: t, operation: insert}`);
    expect((await paths(files)).at(-1)).toBe("d/t/k=c/part-000000.jsonl");
  });

  test.each(["../x", "/x", "a\\\\b", "..", "_x", "x.csv"])("no table can be named %s", async (name) => {
    const files = new CountedFiles({ "d/other.csv": "n\n" });
    const error = await failureOf(run(files, `${VALUES}, write: {table: ["${name}"], operation: ctas}`));
    expect([error.code, await paths(files)]).toEqual(["denied", ["d/other.csv"]]);
  });
});
