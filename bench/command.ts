import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import type { Measurement } from "./contestants/process.ts";

export const COMMAND: string = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const REPORT_PEAK = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

/** Runs a YAML plan through the built command, and hands its output to `read`. */
export async function measureCommand(
  plan: string,
  flags: readonly string[],
  read: (output: Readable) => Promise<void>,
): Promise<Measurement> {
  const start = performance.now();
  const child = spawn(process.execPath, ["--import", REPORT_PEAK, COMMAND, "run", "-", ...flags]);
  child.stdin.end(`format: 1\nplan: ${plan}`);
  const [errors, [code]] = await Promise.all([text(child.stderr), once(child, "close"), read(child.stdout)]);
  if (code !== 0) throw new Error(errors);
  return { milliseconds: performance.now() - start, peakBytes: 1024 * Number(errors.trim().split("\n").at(-1)) };
}
