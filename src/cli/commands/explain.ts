import { type Command, Option } from "commander";
import { type RunOptions, runDocument, typedGraph } from "../../api/run.ts";
import { memoryTable } from "../../engine/memory-table.ts";
import { OpenTables } from "../../engine/open-tables.ts";
import type { Storage } from "../../engine/storage.ts";
import type { Document } from "../../plan/graph.ts";
import { type ExplainedOperator, explain } from "../../text/explain/explain.ts";
import { formatMermaid } from "../../text/explain/format-mermaid.ts";
import { formatTrees } from "../../text/explain/format-tree.ts";
import { addExamples } from "../help.ts";
import { interruption } from "../interrupt.ts";
import { addPlanOptions, loadPlan, type PlanFlags } from "../load-plan.ts";
import { print } from "../output.ts";
import { addParameterOption, type ParameterFlags, parametersFor } from "../parameters.ts";
import { addTableOptions, storageFor, type TableFlags } from "../tables.ts";

const FORMATS = { text: formatTrees, mermaid: formatMermaid };

interface ExplainFlags extends PlanFlags, TableFlags, ParameterFlags {
  readonly optimized?: boolean;
  readonly analyze?: boolean;
  readonly schemas: boolean;
  readonly format: keyof typeof FORMATS;
}

export function define(command: Command): void {
  command
    .description("Show a plan's operators and their schemas.")
    .argument("<plan>", "a binary, JSON or YAML plan, or - for standard input")
    .option("--optimized", "show what the engine would run, rather than the plan as written")
    .option("--analyze", "run the optimized plan on one thread, and show each operator's rows and time")
    .option("--no-schemas", "leave out each operator's columns")
    .addOption(new Option("--format <format>", "how to draw it").choices(Object.keys(FORMATS)).default("text"))
    .action(explainPlan);
  for (const add of [addTableOptions, addParameterOption, addPlanOptions]) add(command);
  addExamples(command, [
    "substrait explain plan.pb",
    "substrait explain plan.yaml --data ./tables --analyze --no-schemas",
    "substrait explain plan.json --optimized --format mermaid",
  ]);
}

async function explainPlan(path: string, flags: ExplainFlags): Promise<void> {
  const parameters = parametersFor(flags);
  const files = await storageFor(flags);
  const { document, functions } = await loadPlan(path, flags);
  const signal = interruption();
  const storage = flags.analyze || flags.data || flags.table ? files : withoutTables(files);
  const trees =
    flags.optimized || flags.analyze
      ? await asRun(document, { storage, signal, parameters, functions, profile: flags.analyze })
      : explain((await typedGraph(document, new OpenTables(storage, signal))).trees);
  print(FORMATS[flags.format](trees, flags));
}

async function asRun(document: Document, options: RunOptions): Promise<ExplainedOperator[]> {
  const { rel, fields, batches, profile } = await runDocument(document, options);
  if (profile) for await (const _ of batches);
  return explain([{ rel, output: fields }], profile);
}

/** Without data, a table that the plan declares stands for one of unknown size. */
function withoutTables(files: Storage): Storage {
  return {
    async open(source, declared, signal) {
      if (source.kind !== "table" || !declared) return files.open(source, declared, signal);
      return { ...memoryTable(declared, []), statistics: async (columns) => ({ columns: columns.map(() => ({})) }) };
    },
  };
}
