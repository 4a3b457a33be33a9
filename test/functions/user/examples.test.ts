// Runs the examples of docs/extending.md, each of which starts with a comment that names its file.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { substrait } from "../../support/cli.ts";
import { scratchFolder } from "../../support/scratch.ts";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const page = readFileSync(join(ROOT, "docs/extending.md"), "utf8");
const examples = Object.fromEntries(
  Array.from(page.matchAll(/```\w+\n(?:#|\/\/) (\S+)\n(.*?)```/gs), (match) => match.slice(1)),
);

test("on the command line", async () => {
  const cwd = scratchFolder(examples);
  const run = await substrait(["run", "plan.yaml", "--extension", "shop.mjs", "--format", "csv"], { cwd });
  expect(run).toMatchObject({ status: 0, stdout: "longest\nJvN\n" });
});

test("a declaration alone is enough to convert a plan, but not to run it", async () => {
  const cwd = scratchFolder(examples);
  const flags = ["plan.yaml", "--extension", "shop.yaml"];
  expect((await substrait(["convert", ...flags, "--to", "json"], { cwd })).stdout).toContain("initials:str");
  expect(await substrait(["run", ...flags], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Register an implementation"),
  });
});

test.each([
  ["missing.mjs", 1, "cannot load the extension missing.mjs"],
  ["empty.mjs", 2, "no default export"],
  ["faulty.yaml", 1, "faulty.yaml: in an extension, urn must be"],
])("--extension %s is refused", async (file, status, message) => {
  const cwd = scratchFolder({ ...examples, "empty.mjs": "", "faulty.yaml": "urn: shop" });
  const run = await substrait(["run", "plan.yaml", "--extension", file], { cwd });
  expect(run).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test.each(["run.mjs", "repeat.mjs"])("%s prints what its last comment says", (file) => {
  const cwd = scratchFolder(examples);
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/substrait-ts"), "junction");
  expect(execFileSync(process.execPath, [file], { cwd, encoding: "utf8" })).toBe(examples[file].split("// ").at(-1));
});
