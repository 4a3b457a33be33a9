import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import type { Measurement } from "./contestants/process.ts";
import { PRINT_STATUS, peakBytes } from "./peak-memory.ts";

export const COMMAND: string = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

/** Runs a YAML plan through the built command, and hands its output to `read`. */
export async function measureCommand(
  plan: string,
  flags: readonly string[],
  read: (output: Readable) => Promise<void>,
): Promise<Measurement> {
  const start = performance.now();
  const child = spawn(process.execPath, [...PRINT_STATUS, COMMAND, "run", "-", ...flags]);
  child.stdin.end(`format: 1\nplan: ${plan}`);
  const [errors, [code]] = await Promise.all([text(child.stderr), once(child, "close"), read(child.stdout)]);
  if (code !== 0) throw new Error(errors);
  return { milliseconds: performance.now() - start, peakBytes: peakBytes(errors) };
}
