import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** What is committed, built afresh: other tests are running from dist/. */
const GIT_URL = `git+${pathToFileURL(ROOT)}`;
const scratch = mkdtempSync(join(tmpdir(), "substrait-package-"));
const tool = (name: string) => ["exec", "--no", "--", name];

async function run(cwd: string, program: string, ...args: string[]) {
  try {
    return (await promisify(execFile)(program, args, { cwd, maxBuffer: 2 ** 26 })).stdout;
  } catch (error: any) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

let tarball: string;

beforeAll(async () => {
  await run(scratch, "npm", "pack", GIT_URL);
  tarball = join(scratch, readdirSync(scratch).find((name) => name.endsWith(".tgz"))!);
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test("publint and Are The Types Wrong find nothing", async () => {
  await expect(run(ROOT, "npm", ...tool("publint"), "run", tarball, "--strict")).resolves.toContain("All good");
  await expect(run(ROOT, "npm", ...tool("attw"), tarball, "--profile", "esm-only")).resolves.toContain("substrait-ts");
});

describe.each([
  ["a tarball", () => tarball],
  ["a git URL", () => GIT_URL],
])("installed from %s", (label, source) => {
  const folder = join(scratch, label.replaceAll(" ", "-"));

  beforeAll(async () => {
    mkdirSync(folder);
    cpSync(fileURLToPath(new URL("fixtures/user", import.meta.url)), folder, { recursive: true });
    cpSync(join(ROOT, "plans/tour"), join(folder, "tour"), { recursive: true });
    writeFileSync(join(folder, "package.json"), '{"type": "module"}');
    await run(
      folder,
      "npm",
      "install",
      "--no-audit",
      "--no-fund",
      source(),
      "old-arrow@npm:apache-arrow@17",
      "@types/node@20",
    );
  });

  test("the command runs a plan", async () => {
    const output = await run(
      folder,
      "npm",
      ...tool("substrait"),
      "run",
      "tour/02-join-and-aggregate.yaml",
      "--data",
      "tour/data",
      "--format",
      "csv",
    );
    expect(output).toContain("kinglet,2,14,6");
  });

  test("the library runs on workers, on another copy of apache-arrow, and lets the process end", async () => {
    expect(JSON.parse(await run(folder, "node", "threads.js"))).toEqual({
      total: "1999999000000",
      workerReported: true,
    });
  });

  test("importing the core loads no file, server or Spark code", async () => {
    const loaded = await run(folder, "node", "loaded.js");
    expect(loaded).toContain("src/engine/run.ts");
    expect(loaded).not.toMatch(
      /src\/(server|spark|cli)\/|src\/io\/(parquet|csv|dataset|remote|storage)\/|local-file-system|grpc|hyparquet/,
    );
  });

  test("the types resolve and check", async () => {
    await expect(run(ROOT, "npm", ...tool("tsc"), "--project", folder)).resolves.toBe("");
  });
});
