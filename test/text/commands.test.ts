import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeBinary, writeJson } from "../../src/producer/write.ts";
import { CLI, substrait } from "../support/cli.ts";
import { filesIn, scratchFolder } from "../support/scratch.ts";
import { inRepository, read } from "./support.ts";

const PLAN = "format: 1\ntables:\n  t:\n    a: i32\nplan:\n  - read: t\n  - filter: a > 1\n";
const UNTIDY = PLAN.replace("a > 1", "a>1");
const contentOf = (folder: string, name: string) => readFileSync(join(folder, name), "utf8");

test("the examples in plans/ are formatted and pass their tests", async () => {
  const cwd = inRepository(".");
  expect(await substrait(["fmt", "--check", "plans"], { cwd })).toMatchObject({ status: 0, stdout: "" });
  const { status, stdout } = await substrait(["test", "plans"], { cwd });
  expect(stdout).toMatch(/\n29 passed\n$/);
  expect(status).toBe(0);
});

describe("fmt", () => {
  test("rewrites the plans in a folder and nothing else", async () => {
    const others = { "ci.yaml": "steps:   [a]\n", "empty.yaml": "", ".hidden/p.yaml": UNTIDY };
    const files = { ...others, "a/p.yaml": UNTIDY, "crlf.yml": UNTIDY.replaceAll("\n", "\r\n"), "ok.yaml": PLAN };
    const cwd = scratchFolder(files);
    const checked = await substrait(["fmt", "--check", "."], { cwd });
    expect(checked).toMatchObject({ status: 1, stdout: "not formatted: a/p.yaml\nnot formatted: crlf.yml\n" });
    expect(contentOf(cwd, "a/p.yaml")).toBe(UNTIDY);

    expect((await substrait(["fmt", "."], { cwd })).status).toBe(0);
    const after = Object.fromEntries(filesIn(cwd).map((name) => [name, contentOf(cwd, name)]));
    expect(after).toEqual({ ...files, "a/p.yaml": PLAN, "crlf.yml": PLAN.replaceAll("\n", "\r\n") });
  });

  test("reports a bad file, leaves it, and goes on", async () => {
    const cwd = scratchFolder({ "bad.yaml": `${UNTIDY}  - srot: a\n`, "good.yaml": UNTIDY });
    const { status, stderr } = await substrait(["fmt", "bad.yaml", "good.yaml"], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringContaining("bad.yaml:8:5")]);
    expect([contentOf(cwd, "bad.yaml"), contentOf(cwd, "good.yaml")]).toEqual([`${UNTIDY}  - srot: a\n`, PLAN]);
  });

  test("formats standard input, and fails where there is no plan", async () => {
    expect((await substrait(["fmt", "-"], { input: UNTIDY })).stdout).toBe(PLAN);
    expect((await substrait(["fmt", "--check", scratchFolder()])).status).toBe(2);
  });
});

describe("diff", () => {
  const binary = (text: string) => writeBinary(read(text).graph());
  const CHANGED = PLAN.replace("a > 1", "a > 2");

  test("is blind to the form, to anchors and to inner names", async () => {
    const renumbered = writeJson(read(PLAN).graph()).replace(/("function(?:Anchor|Reference)": )1/g, "$14000000000");
    expect(renumbered).toContain("4000000000");
    const cwd = scratchFolder({ "a.yaml": PLAN.replace("read: t", "read: t as x # !"), "b.json": renumbered });
    expect(await substrait(["diff", "a.yaml", "b.json"], { cwd })).toMatchObject({ status: 0, stdout: "" });
  });

  test("shows a change", async () => {
    const cwd = scratchFolder({ "a.pb": binary(PLAN) });
    const { status, stdout } = await substrait(["diff", "a.pb", "-"], { cwd, input: CHANGED });
    expect(stdout).toMatch(/^--- a.pb\n\+\+\+ <stdin>\n.*\n- {2}- filter: a > 1\n\+ {2}- filter: a > 2\n$/s);
    expect(status).toBe(1);
    expect((await substrait(["diff", "a.pb"], { cwd })).status).toBe(2);
  });

  test.each([
    ["textconv", "convert --to yaml"],
    ["command", "diff --git"],
  ])("works as git's %s", (setting, args) => {
    const cwd = scratchFolder({ ".gitattributes": "*.pb diff=substrait\n", "p.pb": binary(PLAN) });
    const driver = `diff.substrait.${setting}="${process.execPath}" "${CLI}" ${args}`;
    const git = (...rest: string[]) => execFileSync("git", ["-c", driver, ...rest], { cwd, encoding: "utf8" });
    git("init", "-q");
    git("add", "p.pb");
    expect(git("diff", "--cached")).toContain("+  - filter: a > 1\n");
    writeFileSync(join(cwd, "p.pb"), binary(CHANGED));
    expect(git("diff")).toContain("-  - filter: a > 1\n+  - filter: a > 2\n");
  });
});

describe("test", () => {
  const SETUP = "format: 1\nplan: p.yaml\ntables:\n  t: t.csv\ntests:\n";
  const folderWith = (tests: string, plan = PLAN) =>
    scratchFolder({ "p.yaml": plan, "t.csv": "a\n1\n2\n3\n", "p.test.yaml": SETUP + tests });
  const verdicts = async (cwd: string, ...flags: string[]) => {
    const { status, stdout } = await substrait(["test", ...flags, "."], { cwd });
    const found = [...stdout.matchAll(/^(\w+) +p\.test\.yaml: (.*)/gm)].map(([, verdict, name]) => [name, verdict]);
    return { status, ...Object.fromEntries(found) };
  };

  test("tells right from wrong", async () => {
    const cwd = folderWith(`  any order: {rows: [[3], [2]]}
  asked for order: {ordered: true, rows: [[3], [2]]}
  too few: {rows: [[2]]}
  twice: {rows: [[2], [3], [3]]}
  a null: {rows: [[2], [null]]}
  other name: {columns: [b], rows: [[2], [3]]}
  other type: {columns: {a: i64}, rows: [[2], [3]]}
  no expectation: {}
  no error: {error: oops}
  the error: {tables: {t: {columns: {b: i32}, rows: []}}, error: has no column}
  another error: {plan: missing.yaml, error: has no column}
`);
    const { status, "any order": a, "the error": b, ...rest } = await verdicts(cwd);
    expect([status, a, b]).toEqual([1, "passed", "passed"]);
    expect(Object.values(rest)).toEqual(Array(9).fill("FAILED"));
  });

  test("holds a sorted plan to its order, and floats to a tolerance", async () => {
    const cwd = folderWith(
      `  close: {rows: [[1], [0.66666666666667]]}
  reversed: {rows: [[0.66666666666667], [1]]}
  far: {rows: [[1], [0.6667]]}
  allowed: {tolerance: 1e-3, rows: [[1], [0.6667]]}
`,
      `${PLAN}  - sort: a desc\n  - select: {x: a / 3e0}\n`,
    );
    expect(await verdicts(cwd)).toEqual({
      status: 1,
      close: "passed",
      reversed: "FAILED",
      far: "FAILED",
      allowed: "passed",
    });
  });

  test("--update records rows, keeps comments, and never records a failure", async () => {
    const broken = "  broken:\n    plan: missing.yaml\n    rows: []\n";
    const cwd = folderWith(`  # Why.\n  new: {}\n  stale:\n    columns: [b]\n    rows: [[7]]\n${broken}`);
    expect(await verdicts(cwd, "--update")).toEqual({ status: 1, new: "updated", stale: "updated", broken: "FAILED" });
    const rows = "    rows:\n      - [2]\n      - [3]\n";
    expect(contentOf(cwd, "p.test.yaml")).toBe(
      `${SETUP}  # Why.\n  new:\n    columns:\n      a: i32\n${rows}  stale:\n    columns: [a]\n${rows}${broken}`,
    );
    expect(await verdicts(cwd)).toMatchObject({ new: "passed", stale: "passed" });
  });

  test("fails where there is no test", async () => {
    expect((await substrait(["test", scratchFolder({ "p.yaml": PLAN })])).status).toBe(2);
  });
});
