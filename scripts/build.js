// Bundles the entry points into dist/. One bundle starts several times faster than hundreds of modules.
import { chmodSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { buildCli } from "./build-cli.js";

const entryPoints = {
  index: "src/index.ts",
  node: "src/node/index.ts",
  worker: "src/node/worker.ts",
  builder: "src/builder/index.ts",
  server: "src/server/index.ts",
  "server-runner": "src/server/runner/main.ts",
  spark: "src/spark/index.ts",
  cli: "src/cli/launch.ts",
};

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints,
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  logLevel: "warning",
});
await buildCli();
chmodSync("dist/cli.js", 0o755);
