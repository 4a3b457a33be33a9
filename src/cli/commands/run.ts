import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";
import { runDocument } from "../../api/run.ts";
import { nodeHost } from "../../node/host.ts";
import { parseSize, wholeNumber } from "../flags.ts";
import { addExamples } from "../help.ts";
import { interruption } from "../interrupt.ts";
import { addPlanOptions, loadPlan, type PlanFlags } from "../load-plan.ts";
import { addParameterOption, type ParameterFlags, parametersFor } from "../parameters.ts";
import { Progress } from "../progress.ts";
import { addResultOptions, checkResultFlags, goesToStdout, type ResultFlags, writeResult } from "../results.ts";
import { addTableOptions, storageFor, type TableFlags } from "../tables.ts";

interface RunFlags extends PlanFlags, TableFlags, ParameterFlags, ResultFlags {
  readonly threads?: number;
  readonly memoryLimit?: number;
  readonly timeZone?: string;
  readonly engine?: string;
}

export function define(command: Command): void {
  command
    .description("Run a plan and write its rows.")
    .argument("<plan>", "a binary, JSON or YAML plan, or - for standard input")
    .action(run);
  for (const add of [addTableOptions, addParameterOption, addPlanOptions, addResultOptions]) add(command);
  command
    .option("--allow-write", "let the plan create, change and drop the tables of --data")
    .option("--threads <count>", "how many threads may work (default: one a core)", wholeNumber(1))
    .option("--memory-limit <size>", "spill to disk past this much, such as 512MB", parseSize)
    .option("--time-zone <name>", "what the current date and time zone go by (default: UTC)")
    .option("--engine <url>", "run on a Spark cluster, such as sc://localhost:15002");
  addExamples(command, [
    "substrait run plan.yaml --data ./tables",
    "substrait run q1.pb --table lineitem='sales/*.parquet' --format csv",
    "substrait run plan.json --data ./tables -o result/ --partition-by year",
    "substrait run plan.yaml --data s3a://lake/tables --engine sc://spark:15002",
  ]);
}

async function run(path: string, flags: RunFlags): Promise<void> {
  checkResultFlags(flags);
  const parameters = parametersFor(flags);
  const { document, functions } = await loadPlan(path, flags);
  const { threads, memoryLimit, timeZone, engine } = flags;
  if (engine !== undefined) {
    const { runWithEngine } = await import("../run-on-spark.ts");
    return runWithEngine(engine, document, flags, { parameters, timeZone });
  }
  const files = await storageFor(flags);
  if (memoryLimit === undefined) collectGarbageLessOften();
  const signal = interruption();
  const progress = Progress.onTerminal();
  try {
    const storage = progress?.watchReads(files) ?? files;
    const options = { storage, signal, threads, memoryLimit, timeZone, parameters, functions, host: nodeHost };
    const result = await runDocument(document, options);
    const batches = progress?.watchOutput(result.batches, goesToStdout(flags)) ?? result.batches;
    await writeResult({ ...result, batches }, flags, signal);
  } finally {
    progress?.stop();
  }
}

/** V8 paces full collections by the size of its heap, which is tiny beside the arrays that pass through a query. */
function collectGarbageLessOften(): void {
  setFlagsFromString("--heap-growing-percent=1000");
}
