import { join } from "node:path";
import { cachedFolder } from "./cache.ts";
import { run } from "./process.ts";

/** The interpreter of a virtual environment that holds these pip requirements and only what they need. */
export async function pythonWith(requirements: readonly string[]): Promise<string> {
  const interpreter = (folder: string) => join(folder, "bin", "python");
  const environment = await cachedFolder("python", requirements, async (folder) => {
    await run("python3", ["-m", "venv", folder]);
    await run(interpreter(folder), ["-m", "pip", "install", "--quiet", "--no-compile", ...requirements]);
  });
  return interpreter(environment);
}

/** Runs a script that reads one JSON value from its standard input and prints one. */
export async function askPython(requirements: readonly string[], script: string, question: unknown): Promise<any> {
  return JSON.parse(await run(await pythonWith(requirements), [script], JSON.stringify(question)));
}
