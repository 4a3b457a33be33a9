import { execFile } from "node:child_process";

/** Runs a program to its end and gives what it printed. If it fails, the error holds all its output. */
export function run(program: string, args: readonly string[], input = ""): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, { maxBuffer: 2 ** 30 }, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout);
    });
    // A program that ends without reading its input is judged by its exit code alone.
    child.stdin?.on("error", () => {}).end(input);
  });
}
