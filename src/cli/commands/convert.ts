import { type Command, Option } from "commander";
import { SubstraitError } from "../../errors.ts";
import type { Graph } from "../../plan/graph.ts";
import { parseTarget } from "../../producer/target.ts";
import { graphOf } from "../graph-of.ts";
import { addExamples } from "../help.ts";
import { addPlanOptions, loadDocument, type PlanFlags } from "../load-plan.ts";
import { writeOutput } from "../output.ts";
import { addTableOptions, type TableFlags } from "../tables.ts";

interface ConvertFlags extends PlanFlags, TableFlags {
  readonly to: keyof typeof WRITERS;
  readonly target?: string;
  readonly output?: string;
}

type Writer = (graph: Graph, options: { readonly target?: string }) => string | Uint8Array;

/** Each is loaded only when it is asked for. */
const WRITERS = {
  binary: async (): Promise<Writer> => (await import("../../producer/write.ts")).writeBinary,
  json: async (): Promise<Writer> => (await import("../../producer/write.ts")).writeJson,
  yaml: async (): Promise<Writer> => (await import("../../text/write.ts")).writeYaml,
};

export function define(command: Command): void {
  command
    .description("Write a plan in another form, as standard Substrait whatever dialect it came in.")
    .argument("<plan>", "a binary, JSON or YAML plan, or - for standard input")
    .addOption(new Option("--to <form>", "the form to write").choices(Object.keys(WRITERS)).makeOptionMandatory())
    .option("--target <version>", "use only the forms of this release of Substrait, such as 0.53; or: datafusion")
    .option("-o, --output <file>", "write here rather than to standard output")
    .action(convert);
  for (const add of [addTableOptions, addPlanOptions]) add(command);
  addExamples(command, [
    "substrait convert plan.pb --to yaml",
    "substrait convert plan.yaml --to binary --data ./tables -o plan.pb",
    "substrait convert plan.json --to binary --target 0.53 -o old.pb",
  ]);
}

async function convert(path: string, flags: ConvertFlags): Promise<void> {
  checkFlags(flags);
  const graph = await graphOf(await loadDocument(path, flags), flags);
  const write = await WRITERS[flags.to]();
  await writeOutput(flags.output, write(graph, { target: flags.target }));
}

function checkFlags({ to, target, output = "-" }: ConvertFlags): void {
  parseTarget(target);
  if (to === "yaml" && target !== undefined) {
    throw new SubstraitError("usage", "YAML has no targets", { hint: "Leave out --target, or write binary or JSON." });
  }
  if (to === "binary" && output === "-" && process.stdout.isTTY) {
    throw new SubstraitError("usage", "a binary plan cannot be shown in a terminal", {
      hint: "Name a file with -o, or choose --to yaml.",
    });
  }
}
