import type { Command } from "commander";
import { SubstraitError, usageError } from "../../errors.ts";
import { formatYaml } from "../../text/reformat.ts";
import { type FoundFile, findFiles } from "../find-files.ts";
import { addExamples } from "../help.ts";
import { inputName } from "../input.ts";
import { print } from "../output.ts";
import { printError } from "../report.ts";
import { openYaml, type YamlFile } from "../yaml-file.ts";

interface FmtFlags {
  readonly check?: boolean;
}

export function define(command: Command): void {
  command
    .description("Give YAML plans and their tests the standard layout. Comments stay.")
    .argument("<path...>", "files, folders to search, or - to format standard input")
    .option("--check", "change nothing: list the files that would change, and exit 1 if there are any")
    .action(fmt);
  addExamples(command, ["substrait fmt plans", "substrait fmt --check .", "substrait fmt - < plan.yaml"]);
}

async function fmt(paths: readonly string[], { check = false }: FmtFlags): Promise<void> {
  let count = 0;
  for (const found of await findFiles(paths, /\.ya?ml$/i)) {
    try {
      const file = await openOurs(found);
      if (!file) continue;
      count++;
      await formatFile(found.path, file, check);
    } catch (error) {
      if (!(error instanceof SubstraitError) || error.code === "aborted") throw error;
      printError(error);
      process.exitCode = 1;
    }
  }
  if (count > 0 || process.exitCode) return;
  throw usageError(`there is no YAML plan in ${paths.join(", ")}`);
}

/** A folder holds other YAML too. Ours has the key `format`, and steps or tests. */
async function openOurs({ path, isNamed }: FoundFile): Promise<YamlFile | undefined> {
  if (isNamed) return openYaml(path);
  const file = await openYaml(path).catch((error: unknown) => {
    if (error instanceof SubstraitError && error.code !== "io") return undefined;
    throw error;
  });
  const keys = [/^["']?format["']? *: *["']?\d/m, /^["']?(?:plans?|shared|tests)["']? *:/m];
  return file && keys.every((key) => key.test(file.text)) ? file : undefined;
}

async function formatFile(path: string, file: YamlFile, check: boolean): Promise<void> {
  const formatted = formatYaml(file.text, inputName(path));
  if (path === "-" && !check) return file.replace(formatted);
  if (formatted === file.text) return;
  if (check) process.exitCode = 1;
  else await file.replace(formatted);
  print(`${check ? "not formatted" : "formatted"}: ${inputName(path)}\n`);
}
