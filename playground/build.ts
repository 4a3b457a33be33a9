import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build } from "esbuild";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const EXAMPLE_FOLDERS = ["plans/tour", "plans/tour/data", "plans/tpch", "plans/tpch/data"];

/** Classic scripts, as a browser loads no modules from a `file:` URL. */
const SHARED: BuildOptions = { absWorkingDir: ROOT, bundle: true, minify: true, target: "es2022", logLevel: "warning" };

/** Writes the page to a folder. The worker and the examples are part of its script, so it fetches nothing later. */
export async function buildPlayground(outdir: string): Promise<void> {
  const worker = await build({ ...SHARED, entryPoints: ["playground/worker/main.ts"], write: false });
  rmSync(outdir, { recursive: true, force: true });
  await build({
    ...SHARED,
    entryPoints: {
      index: "playground/index.html",
      icon: "playground/icon.svg",
      page: "playground/page/main.ts",
      styles: "playground/styles/index.css",
    },
    loader: { ".html": "copy", ".svg": "copy" },
    define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text), EXAMPLE_FILES: JSON.stringify(examples()) },
    outdir,
  });
}

function examples(): Record<string, string> {
  const paths = EXAMPLE_FOLDERS.flatMap((folder) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`));
  const wanted = paths.filter((path) => /(?<!\.test)\.(?:yaml|csv)$/.test(path)).sort();
  return Object.fromEntries(wanted.map((path) => [path, readFileSync(join(ROOT, path), "utf8")]));
}
