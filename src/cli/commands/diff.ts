import type { Command } from "commander";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { usageError } from "../../errors.ts";
import { canonicalText } from "../../text/compare.ts";
import { graphOf } from "../graph-of.ts";
import { addExamples } from "../help.ts";
import { inputName } from "../input.ts";
import { addPlanOptions, loadDocument, type PlanFlags, readOptionsFor } from "../load-plan.ts";
import { print } from "../output.ts";
import { addTableOptions, type TableFlags } from "../tables.ts";

interface DiffFlags extends PlanFlags, TableFlags {
  readonly git?: boolean;
}

/** Past this many changed lines, finding the fewest changes is slow and helps nobody. */
const MOST_EDITS = 4000;

export function define(command: Command): void {
  command
    .description("Compare two plans by what they say, in any forms. Exits 0 if they are the same, and 1 if not.")
    .usage("[options] <plan> <plan>")
    .argument("<plan...>", "two binary, JSON or YAML plans; one may be - for standard input")
    .option("--git", "take the arguments that git gives a diff driver, and exit 0 even if the plans differ")
    .action(diff);
  for (const add of [addTableOptions, addPlanOptions]) add(command);
  addExamples(command, ["substrait diff old.pb new.json", "substrait diff plan.yaml plan.pb --data ./tables"]);
}

async function diff(args: readonly string[], flags: DiffFlags): Promise<void> {
  if (flags.git) return diffForGit(args, flags);
  if (args.length !== 2 || args.every((path) => path === "-")) {
    throw usageError("expected two plans, of which at most one is standard input");
  }
  const [before, after] = [await textOf(args[0], flags), await textOf(args[1], flags)];
  if (before === after) return;
  print(patch(inputName(args[0]), inputName(args[1]), before, after));
  process.exitCode = 1;
}

/** Git passes the path, then a file, a hash and a mode for each side, and for a rename the new path. */
async function diffForGit(args: readonly string[], flags: DiffFlags): Promise<void> {
  if (args.length === 1) return print(`unmerged: ${args[0]}\n`);
  if (args.length < 7) throw usageError("--git takes the seven arguments that git gives a diff driver");
  const [path, oldFile, , oldMode, newFile, , newMode, newPath = path] = args;
  const sideOf = async (file: string, mode: string): Promise<string> => (mode === "." ? "" : textOf(file, flags));
  const [before, after] = [await sideOf(oldFile, oldMode), await sideOf(newFile, newMode)];
  if (before !== after) print(patch(`a/${path}`, `b/${newPath}`, before, after));
}

async function textOf(path: string, flags: DiffFlags): Promise<string> {
  const graph = await graphOf(await loadDocument(path, flags), flags);
  return canonicalText(graph, await readOptionsFor(path, flags));
}

function patch(oldName: string, newName: string, before: string, after: string): string {
  const options = { maxEditLength: MOST_EDITS, headerOptions: FILE_HEADERS_ONLY };
  return (
    createTwoFilesPatch(oldName, newName, before, after, undefined, undefined, options) ??
    `${oldName} and ${newName} differ in more than ${MOST_EDITS} lines\n`
  );
}
