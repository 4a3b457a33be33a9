import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { buffer, text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

interface Options {
  readonly input?: string | Uint8Array;
  readonly cwd?: string;
  readonly env?: Record<string, string>;
}

/** Starts the built command, for tests that signal it or read it slowly. */
export function start(args: readonly string[], { input, cwd, env }: Options = {}): ChildProcessWithoutNullStreams {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: { ...process.env, ...env } });
  child.stdin.on("error", () => {}).end(input);
  return child;
}

/** Runs the built command to its end. */
export async function substrait(args: readonly string[], options: Options = {}) {
  const child = start(args, options);
  const [bytes, stderr, [status]] = await Promise.all([buffer(child.stdout), text(child.stderr), once(child, "close")]);
  return { status: status as number | null, stdout: bytes.toString(), stderr, bytes };
}
