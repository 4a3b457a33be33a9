import { type Command, Option } from "commander";
import { checkFormatOptions, type FormatOptions } from "../../api/format-options.ts";
import { usageError } from "../../errors.ts";
import type { Graph } from "../../plan/graph.ts";
import { graphOf } from "../graph-of.ts";
import { addExamples } from "../help.ts";
import { addPlanOptions, loadDocument, type PlanFlags } from "../load-plan.ts";
import { writeOutput } from "../output.ts";
import { addTableOptions, type TableFlags } from "../tables.ts";

interface ConvertFlags extends PlanFlags, TableFlags, FormatOptions {
  readonly to: keyof typeof WRITERS;
  readonly output?: string;
}

type Writer = (graph: Graph, options: FormatOptions) => string | Uint8Array;

/** Each is loaded only when it is asked for. */
const WRITERS = {
  binary: async (): Promise<Writer> => (await import("../../producer/write.ts")).writeBinary,
  json: async (): Promise<Writer> => (await import("../../producer/write.ts")).writeJson,
  yaml: async (): Promise<Writer> => (await import("../../text/write.ts")).writeYaml,
  sql: async (): Promise<Writer> => (await import("../../api/write-sql.ts")).graphToSql,
};

export function define(command: Command): void {
  command
    .description("Write a plan as standard Substrait in any of its forms, or as SQL.")
    .argument("<plan>", "a binary, JSON or YAML plan, or - for standard input")
    .addOption(new Option("--to <form>", "the form to write").choices(Object.keys(WRITERS)).makeOptionMandatory())
    .option("--target <version>", "use only the forms of this release of Substrait, such as 0.53; or: datafusion")
    .addOption(new Option("--dialect <name>", "whose SQL to write").choices(["duckdb", "spark"]))
    .option("-o, --output <file>", "write here rather than to standard output")
    .action(convert);
  for (const add of [addTableOptions, addPlanOptions]) add(command);
  addExamples(command, [
    "substrait convert plan.pb --to yaml",
    "substrait convert plan.yaml --to binary --data ./tables -o plan.pb",
    "substrait convert plan.json --to binary --target 0.53 -o old.pb",
    "substrait convert plan.yaml --to sql --dialect duckdb",
  ]);
}

async function convert(path: string, flags: ConvertFlags): Promise<void> {
  checkFlags(flags);
  const graph = await graphOf(await loadDocument(path, flags), flags);
  const write = await WRITERS[flags.to]();
  await writeOutput(flags.output, write(graph, flags));
}

function checkFlags({ to, target, dialect, output = "-" }: ConvertFlags): void {
  checkFormatOptions(to, { target, dialect });
  if (to === "binary" && output === "-" && process.stdout.isTTY) {
    throw usageError("a binary plan cannot be shown in a terminal", {
      hint: "Name a file with -o, or choose --to yaml.",
    });
  }
}
