import { once } from "node:events";
import { chmodSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { tableFromIPC } from "apache-arrow";
import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/commands.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { start, substrait } from "../support/cli.ts";
import { parquetOf, query } from "../support/datasets.ts";
import { filesIn, scratchFolder } from "../support/scratch.ts";

const FILES = {
  "read.yaml": "format: 1\nplan: [read: t]",
  "t.csv": "id,name\n1,Zoë\n22,\n",
  "n.csv": `n\n${Array.from({ length: 3000 }, (_, i) => i).join("\n")}`,
  // 27 billion rows: it runs until it is stopped.
  "endless.yaml": "format: 1\nplan: [read: n as a, cross: n as b, cross: n as c, select: {x: a.n, y: b.n, k: c.n % 3}]",
};

function setUp(more: Record<string, string | Uint8Array> = {}) {
  const cwd = scratchFolder({ ...FILES, ...more });
  const run = (args: string, input?: string) => substrait(["run", ...args.split(" ")], { cwd, input });
  return { cwd, run };
}

describe("output", () => {
  test.each([
    ["table", "id | name\n---+-----\n 1 | Zoë\n22 | NULL\n(2 rows)\n"],
    ["csv", "id,name\n1,Zoë\n22,\n"],
    ["jsonl", '{"id":1,"name":"Zoë"}\n{"id":22,"name":null}\n'],
  ])("as %s", async (format, stdout) => {
    expect(await setUp().run(`read.yaml --data . --format ${format}`)).toMatchObject({ status: 0, stdout, stderr: "" });
  });

  test("arrow is a stream, but a file where it is named as one", async () => {
    const { cwd, run } = setUp();
    const { bytes } = await run("- --table T=t.csv --format arrow", FILES["read.yaml"]);
    expect([bytes.readInt32LE(), [...tableFromIPC(bytes).getChild("id")!]]).toEqual([-1, [1n, 22n]]);
    await run("read.yaml --data . --format arrow -o out.arrow");
    expect(readFileSync(join(cwd, "out.arrow"), "latin1")).toMatch(/^ARROW1/);
  });

  test("-o may replace its own input, and keeps the file's permissions", async () => {
    const { cwd, run } = setUp({ "p.yaml": "format: 1\nplan: [read: t, filter: id = $1::i64]" });
    chmodSync(join(cwd, "t.csv"), 0o640);
    expect((await run("p.yaml --data . --param 1=22 -o t.csv")).stderr).toBe("");
    expect(readFileSync(join(cwd, "t.csv"), "utf8")).toBe("id,name\n22,\n");
    expect(statSync(join(cwd, "t.csv")).mode & 0o777).toBe(0o640);
  });

  test("text cannot command the terminal or, if asked, a spreadsheet", async () => {
    const { run } = setUp({ "t.csv": '=a,n\n"\u001b[2J\n",-1\n@SUM(A1),2\n' });
    expect((await run("read.yaml --data .")).stdout).toContain("\\u001b[2J\\n | -1");
    const { stdout } = await run("read.yaml --data . --format csv --escape-formulas");
    expect(stdout).toBe(`"'=a",n\n"\u001b[2J\n",-1\n"'@SUM(A1)",2\n`);
  });

  test("other threads read a partitioned dataset's files", async () => {
    const part = parquetOf(
      { n: "i16" },
      Array.from({ length: 150_000 }, (_, i) => [i % 2]),
    );
    const { run } = setUp({
      ...Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8].map((k) => [`p/k=${k}/a.parquet`, part])),
      "p.yaml": "format: 1\ntables: {p: {n: i64, k: i64}}\nplan: [read: p, aggregate: {measures: {s: sum(n * k)}}]",
    });
    expect((await run("p.yaml --data . --threads 2 --format csv")).stdout).toBe(`s\n${75_000 * 36}\n`);
  });
});

describe("mistakes", () => {
  test.each([
    ["missing.yaml", 1, /cannot read missing.yaml: there is no such file/],
    ["read.yaml", 1, /no table "t".*--data/s],
    ["read.yaml --data nowhere", 1, /no such folder/],
    ["read.yaml --data . --type name=i32", 1, /where: .\/t.csv:2:3\n.*\n {2}2 \| 1,Zoë\n {4}\| {3}\^\n$/],
    ["read.yaml --table t=\u001b[2J", 1, /matches \\u001b\[2J/],
    ["read.yaml --data . -o out.xlsx", 2, /does not show which format/],
    ["read.yaml --memory-limit lots", 2, /like 512MB/],
    ["read.yaml --tabel t=t.csv", 2, /Did you mean --table/],
  ])("%j exits %d", async (args, status, message) => {
    const result = await setUp().run(args);
    expect([result.status, result.stdout]).toEqual([status, ""]);
    expect(result.stderr).toMatch(message);
    expect(result.stderr).not.toMatch(/^\s+at /m);
  });

  test("a failure leaves the output file as it was", async () => {
    const { cwd, run } = setUp({ "out.csv": "old" });
    const before = filesIn(cwd);
    expect((await run("read.yaml --data . --type name=i32 -o out.csv")).status).toBe(1);
    expect([filesIn(cwd), readFileSync(join(cwd, "out.csv"), "utf8")]).toEqual([before, "old"]);
  });
});

describe("ending early", () => {
  const ENDLESS = ["run", "endless.yaml", "--table", "n=n.csv", "--threads", "1"];

  test("a closed pipe ends the run quietly", async () => {
    const child = start([...ENDLESS, "--format", "csv"], setUp());
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect(await Promise.all([text(child.stderr), once(child, "close")])).toEqual(["", [0, null]]);
  });

  test("SIGTERM ends a run whose reader has stalled", async () => {
    const child = start([...ENDLESS, "--format", "jsonl"], setUp());
    await once(child.stdout, "readable");
    await sleep(300);
    child.kill("SIGTERM");
    expect(await once(child, "exit")).toEqual([143, null]);
    child.stdout.destroy();
  });

  /** Sends the signal once the write has put bytes on disk. */
  async function interrupt(cwd: string, flags: string, signal: NodeJS.Signals) {
    const child = start([...ENDLESS, ...flags.split(" ")], { cwd });
    const closed = once(child, "close");
    const isWriting = () => filesIn(cwd).some((path) => path.endsWith(".tmp") && statSync(join(cwd, path)).size > 0);
    while (!isWriting() && child.exitCode === null) await sleep(10);
    child.kill(signal);
    return closed;
  }

  const WRITES = [
    ["-o out.csv", { "out.csv": "x,k\n7,1\n" }],
    ["-o out --format csv --partition-by k --if-exists replace", { "out/k=1/old.csv": "x\n7\n" }],
  ] as const;

  test.each(WRITES)("SIGINT leaves nothing of %s", async (flags, old) => {
    const { cwd } = setUp(old);
    const before = filesIn(cwd);
    expect(await interrupt(cwd, flags, "SIGINT")).toEqual([130, null]);
    expect(filesIn(cwd)).toEqual(before);
  });

  test.each(WRITES)("SIGKILL leaves the old rows of %s, and nothing that a reader would take", async (flags, old) => {
    const { cwd } = setUp(old);
    const before = filesIn(cwd);
    expect(await interrupt(cwd, flags, "SIGKILL")).toEqual([null, "SIGKILL"]);
    expect(filesIn(cwd).filter((path) => !/(^|\/)\.[^/]*\.tmp$/.test(path))).toEqual(before);
    expect((await query("plan: [read: out]", nodeEnvironment, { folder: cwd })).rows).toEqual([["7", "1"]]);
  });
});

test("schema prints what a plan can declare", async () => {
  const { cwd, run } = setUp({ "t.csv": "", "sales.jsonl": '{"no": 1, "a: b": [{"x": 1.5}], "007": "2024-01-31"}' });
  const { stdout } = await substrait(["schema", "sales.jsonl"], { cwd });
  expect(stdout).toBe('tables:\n  sales:\n    "no": i64?\n    "a: b": list?<nstruct?<x:fp64?>>\n    "007": date?\n');
  const result = await run("- --data . --format csv", `format: 1\n${stdout}plan: [read: sales]`);
  expect(result.stdout).toBe('no,a: b,007\n1,"[{""x"":1.5}]",2024-01-31\n');
});

test.each(["", ...Object.keys(COMMANDS)])("substrait %s --help has an example", async (name) => {
  const { status, stdout } = await substrait([name, "--help"].filter(Boolean));
  expect([status, stdout]).toEqual([0, expect.stringMatching(new RegExp(`Examples:\\n.*substrait ${name}`))]);
});
