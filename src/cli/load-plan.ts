import { type Command, Option } from "commander";
import { detectForm } from "../api/plan-form.ts";
import type { UserFunctions } from "../functions/registry.ts";
import type { Document } from "../plan/graph.ts";
import type { ReadOptions } from "../plan/read-options.ts";
import { repeated } from "./flags.ts";
import { inputName, readInput } from "./input.ts";
import { loadExtensions } from "./load-extensions.ts";
import { printWarning } from "./report.ts";

export interface PlanFlags extends Pick<ReadOptions, "strict" | "projectOutput"> {
  readonly extension?: readonly string[];
}

export function addPlanOptions(command: Command): Command {
  const projectOutput = new Option("--project-output <meaning>", "what a project without emit does with its input");
  return command
    .option("--strict", "refuse what only a producer's dialect explains, rather than warn")
    .option("--extension <path>", "your own functions: a YAML declaration or a JavaScript module; repeatable", repeated)
    .addOption(projectOutput.choices(["append", "replace"]));
}

/** How to read the plan at a path, and the user's functions for running it. */
export async function readOptionsFor(
  path: string,
  flags: PlanFlags,
): Promise<ReadOptions & { functions?: UserFunctions }> {
  const { strict, projectOutput, extension = [] } = flags;
  return { strict, projectOutput, file: inputName(path), ...(await loadExtensions(extension)) };
}

/** Reads a plan in any form from a path or `-`, and prints its warnings. */
export async function loadPlan(
  path: string,
  flags: PlanFlags,
): Promise<{ document: Document; functions?: UserFunctions }> {
  const options = await readOptionsFor(path, flags);
  const document = await readDocument(await readInput(path), options);
  for (const warning of document.warnings) printWarning(warning);
  return { document, functions: options.functions };
}

export async function loadDocument(path: string, flags: PlanFlags): Promise<Document> {
  return (await loadPlan(path, flags)).document;
}

/** Loads only the reader that it needs. */
async function readDocument(bytes: Uint8Array, options: ReadOptions): Promise<Document> {
  const content = detectForm(bytes, options.file);
  if (content.form === "yaml") return (await import("../text/read.ts")).readYaml(content.text, options);
  const { readBinary, readJson } = await import("../consumer/read.ts");
  return content.form === "binary" ? readBinary(content.bytes, options) : readJson(content.text, options);
}
