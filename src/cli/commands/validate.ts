import type { Command } from "commander";
import { type Problem, type Validation, validate } from "../../api/validate-plan.ts";
import { SubstraitError } from "../../errors.ts";
import { addExamples } from "../help.ts";
import { inputName, readInput } from "../input.ts";
import { addPlanOptions, type PlanFlags, readOptionsFor } from "../load-plan.ts";
import { print, writeOutput } from "../output.ts";
import { escapeLines } from "../terminal-text.ts";

interface ValidateFlags extends PlanFlags {
  readonly json?: boolean;
}

interface Report extends Validation {
  readonly file: string;
}

export function define(command: Command): void {
  command
    .description("Check plans against the specification, and list every problem. Exits with 1 if any is an error.")
    .argument("<plans...>", "plans in binary, JSON or YAML, or - for standard input")
    .option("--json", "print one JSON array, of {file, valid, problems} for each plan")
    .action(validateAll);
  addPlanOptions(command);
  addExamples(command, ["substrait validate query.pb", "substrait validate --strict --json plans/*.json"]);
}

async function validateAll(paths: readonly string[], flags: ValidateFlags): Promise<void> {
  const reports: Report[] = [];
  for (const path of paths) {
    const report = { file: inputName(path), ...(await validateFile(path, flags)) };
    reports.push(report);
    if (!flags.json) printReport(report);
  }
  if (flags.json) await writeOutput(undefined, `${JSON.stringify(reports, undefined, 2)}\n`);
  if (!reports.every((report) => report.valid)) process.exitCode = 1;
}

/** A file that cannot be read is one more problem, and does not keep the others from being checked. */
async function validateFile(path: string, flags: ValidateFlags): Promise<Validation> {
  const options = await readOptionsFor(path, flags);
  try {
    return validate(await readInput(path), options);
  } catch (error) {
    if (!(error instanceof SubstraitError) || error.code === "internal") throw error;
    const code = error.code === "limit" ? "limit" : "unreadable";
    return { valid: false, problems: [{ severity: "error", code, message: error.reason, hint: error.hint }] };
  }
}

function printReport({ file, valid, problems }: Report): void {
  process.stderr.write(escapeLines(problems.map((problem) => describe(file, problem)).join("")));
  const counts = (["error", "warning"] as const).flatMap((severity) => {
    const { length } = problems.filter((problem) => problem.severity === severity);
    return length === 0 ? [] : `${length} ${severity}${length === 1 ? "" : "s"}`;
  });
  print(`${file}: ${[valid ? "valid" : "invalid", ...counts].join(", ")}\n`);
}

function describe(file: string, { severity, code, message, path, hint }: Problem): string {
  const lines = [`${file}: ${severity}: ${message} [${code}]`, path && `  where: ${path}`, hint && `  hint: ${hint}`];
  return `${lines.filter(Boolean).join("\n")}\n`;
}
