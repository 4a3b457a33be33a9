import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { substrait } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

const FILES = {
  "plan.yaml": "format: 1\nplan:\n  - read: t\n  - filter: a > 1\n  - except_all: t\n",
  "data/t.csv": "a\n1\n2\n",
  "out.pb": "earlier",
};

test("convert takes a plan through all three forms, with types from the data", async () => {
  const cwd = scratchFolder(FILES);
  expect(
    await substrait(["convert", "plan.yaml", "--to", "binary", "--data", "data", "-o", "out.pb"], { cwd }),
  ).toMatchObject({ status: 0, stdout: "", stderr: "" });
  let input = readFileSync(join(cwd, "out.pb"));
  for (const form of ["json", "yaml", "binary"])
    input = (await substrait(["convert", "-", "--to", form, "--strict"], { input })).bytes;
  expect(input).toEqual(readFileSync(join(cwd, "out.pb")));
});

test("convert writes SQL", async () => {
  const flags = ["--to", "sql", "--dialect", "duckdb", "--data", "data"];
  const result = await substrait(["convert", "plan.yaml", ...flags], { cwd: scratchFolder(FILES) });
  expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(/EXCEPT ALL/i) });
});

test.each([
  [["--to", "binary", "--data", "data", "--target", "0.53"], 1, /MINUS_PRIMARY_ALL in Substrait 0\.53/],
  [["--to", "binary"], 1, /supply the data/],
  [["--to", "binary", "--target", "53"], 2, /"0\.20" to "0\.108"/],
  [["--to", "yaml", "--target", "0.53"], 2, /YAML has no targets/],
  [["--to", "sql", "--dialect", "duckdb", "--target", "0.53"], 2, /SQL has no targets/],
  [["--to", "json", "--dialect", "duckdb"], 2, /only SQL has dialects/],
  [["--to", "xml"], 2, /binary, json, yaml/],
  [[], 2, /--to/],
])("convert %j fails and leaves its output file alone", async (flags, status, message) => {
  const cwd = scratchFolder(FILES);
  const result = await substrait(["convert", "plan.yaml", ...flags, "-o", "out.pb"], { cwd });
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(readFileSync(join(cwd, "out.pb"), "utf8")).toBe("earlier");
});
