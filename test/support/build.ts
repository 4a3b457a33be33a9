import { execFileSync } from "node:child_process";

/** Vitest's global setup: the tests of the command line run what the sources build to now. */
export function setup() {
  execFileSync(process.execPath, ["scripts/build.js"], { stdio: "inherit" });
}
