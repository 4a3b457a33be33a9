import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Browser } from "playwright-core";
import { build } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { dataset, execute, readPlan } from "../../src/index.ts";
import { serve } from "../support/loopback.ts";
import { comparable, openNursery, planPath } from "../support/nursery.ts";
import { launchChromium, staticFiles } from "./browser/chromium.ts";

const READ_ALL = "format: 1\nplan:\n  - read: t\n";

const root = mkdtempSync(join(tmpdir(), "substrait-browser-"));
const imports: { source: string; importer?: string }[] = [];
let browser: Browser;

beforeAll(async () => {
  mkdirSync(join(root, "node_modules"));
  symlinkSync(resolve("."), join(root, "node_modules/substrait-ts"));
  symlinkSync(packageFolder("apache-arrow"), join(root, "node_modules/apache-arrow"));
  writeFileSync(join(root, "app.js"), readFileSync("test/interop/browser/app.js"));
  writeFileSync(join(root, "index.html"), '<!doctype html><script type="module" src="app.js"></script>');
  const resolveId = (source: string, importer?: string) => void imports.push({ source, importer });
  await build({ root, configFile: false, logLevel: "error", plugins: [{ name: "watch", enforce: "pre", resolveId }] });
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  rmSync(root, { recursive: true });
});

function packageFolder(name: string) {
  return join(createRequire(import.meta.url).resolve(name), "..");
}

async function openApp(policy = "default-src 'none'; script-src 'self'") {
  const { url } = await serve(staticFiles(join(root, "dist"), { "content-security-policy": policy }));
  const page = await browser.newPage();
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.goto(url);
  return (name: string, ...args: unknown[]) =>
    page.evaluate(([name, args]) => (window as any)[name](...args), [name, args] as const);
}

test("a bundler takes the core's entry point, and meets no module of Node's", () => {
  expect(imports.map(({ importer }) => importer)).toContain(resolve("dist/index.js"));
  expect(imports.filter(({ source }) => isBuiltin(source))).toEqual([]);
});

test("a built plan runs in every form, where generating code is refused", async () => {
  const call = await openApp();
  expect(await call("runInEveryForm")).toEqual(Array(3).fill([["21", "31"]]));
  await expect.poll(() => call("refused")).toEqual(["eval"]);
});

test("a producer's plan gives DuckDB's rows on Parquet files from Blobs", async () => {
  const { files, answers, remove } = await openNursery();
  onTestFinished(remove);
  const blobs = Object.entries(files).map(([table, path]) => ({ table, bytes: [...readFileSync(path)] }));
  const call = await openApp();
  const columns: string[][] = await call("runOnBlobs", [...readFileSync(planPath("isthmus", "exists"))], blobs);
  const rows = columns[0].map((_, i) => columns.map((column) => column[i]));
  expect(comparable(rows, false)).toEqual(answers.exists);
  await expect.poll(() => call("refused")).toContain("wasm-eval");
});

test.each([
  ["WebAssembly is refused", undefined],
  ["WebAssembly is allowed", "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src data:"],
])("every codec and format reads as in Node where %s", async (_, policy) => {
  const call = await openApp(policy);
  const codecs = ["snappy", "zstd", "gzip", "brotli", "lz4"].map((codec) => `${codec}.parquet`);
  const binary = [...codecs, "lz4.arrow", "zstd.arrows"].map((name) => `test/io/binary/fixtures/${name}`);
  const files = [...binary, "plans/tour/data/sightings.csv"].map((path) => new File([readFileSync(path)], path));
  for (const file of [...files, new File(['{"a": 1}\n{"a": 2}\n'], "t.jsonl")]) {
    const table = await execute(readPlan(READ_ALL), { tables: { t: dataset(file) } }).toTable();
    const expected = table.schema.fields.map((_, i) => [...table.getChildAt(i)!].map(String));
    const bytes = [...new Uint8Array(await file.arrayBuffer())];
    expect(table.numRows).toBeGreaterThan(0);
    expect(await call("runOnBlobs", READ_ALL, [{ table: "t", name: file.name, bytes }]), file.name).toEqual(expected);
  }
});
