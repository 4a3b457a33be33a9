import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/commands.ts";
import { substrait } from "../support/cli.ts";

const PAGES = [
  "README.md",
  "ARCHITECTURE.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const blocksOf = (page: string, language: string) =>
  [...readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(
    (match) => match[1],
  );

test.each(["README.md", "docs/library.md", "docs/errors.md"])(
  "the code in %s prints what its comments say",
  async (page) => {
    expect(blocksOf(page, "ts")).not.toEqual([]);
    for (const code of blocksOf(page, "ts")) {
      const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", code], {
        env: { ...process.env, NO_COLOR: "1" },
      });
      expect(stdout.trimEnd().split("\n")).toEqual(
        [...code.matchAll(/console\.log.* \/\/ (.*)/g)].map((match) => match[1]),
      );
    }
  },
);

test("the README's first command prints the table that it shows, from the plan that it shows", async () => {
  const args = /npx substrait (.*)/.exec(blocksOf("README.md", "sh")[0])![1].split(/ +/);
  expect((await substrait(args, { cwd: "." })).stdout).toBe(blocksOf("README.md", "text")[0]);
  expect(readFileSync(args[1], "utf8")).toContain(blocksOf("README.md", "yaml")[0]);
});

test.each(Object.keys(COMMANDS))("substrait %s --help has an example", async (name) => {
  expect((await substrait([name, "--help"])).stdout).toMatch(new RegExp(`Examples?:\\n.*substrait ${name}`));
});

describe.each(PAGES)("%s", (page) => {
  const prose = readFileSync(page, "utf8").replace(/^```.*?^```|`[^`\n]*`/gms, "");

  test("links only to files and headings that exist", () => {
    const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test("the README lists every page", () => {
  const readme = readFileSync("README.md", "utf8");
  expect(PAGES.slice(1).filter((page) => !readme.includes(`(${page})`))).toEqual([]);
});

function anchorsOf(page: string) {
  const headings = [...readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)];
  return headings.map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}
