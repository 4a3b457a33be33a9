import type { Command } from "commander";
import { SubstraitError, usageError } from "../../errors.ts";
import { findFiles } from "../find-files.ts";
import { addExamples } from "../help.ts";
import { addPlanOptions, type PlanFlags } from "../load-plan.ts";
import { print } from "../output.ts";
import { judge, type Verdict } from "../plan-tests/judge.ts";
import { runTest } from "../plan-tests/run-test.ts";
import { TestFile } from "../plan-tests/test-file.ts";
import { describeError } from "../report.ts";
import { openYaml } from "../yaml-file.ts";

interface TestFlags extends PlanFlags {
  readonly update?: boolean;
}

type Tally = Record<"passed" | "updated" | "failed", number>;

export function define(command: Command): void {
  command
    .description("Run plans on the tables that their tests give, and compare the rows or the error.")
    .argument("<path...>", "test files, or folders to search for *.test.yaml")
    .option("--update", "write the rows that the plans give into the tests that expect others or none")
    .action(test);
  addPlanOptions(command);
  addExamples(command, ["substrait test plans", "substrait test --update plans/revenue.test.yaml"]);
}

async function test(paths: readonly string[], flags: TestFlags): Promise<void> {
  const tally: Tally = { passed: 0, updated: 0, failed: 0 };
  for (const { path } of await findFiles(paths, /\.test\.ya?ml$/i)) {
    try {
      await testFile(path, flags, tally);
    } catch (error) {
      if (!(error instanceof SubstraitError) || error.code === "aborted") throw error;
      report(path, { problem: describeError(error) }, "failed", tally);
    }
  }
  const counts = Object.entries(tally).filter(([, count]) => count > 0);
  if (counts.length === 0) {
    throw usageError(`there is no test in ${paths.join(", ")}`, {
      hint: "Tests are in files named *.test.yaml.",
    });
  }
  print(`\n${counts.map(([status, count]) => `${count} ${status}`).join(", ")}\n`);
  if (tally.failed > 0) process.exitCode = 1;
}

async function testFile(path: string, flags: TestFlags, tally: Tally): Promise<void> {
  const source = await openYaml(path);
  const file = new TestFile(path, source.text);
  const before = tally.updated;
  for (const test of file.tests) {
    const verdict = judge(test, await runTest(test, flags));
    const update = flags.update ? verdict?.update : undefined;
    if (update) file.update(test, update);
    report(`${path}: ${test.name}`, verdict, update ? "updated" : verdict ? "failed" : "passed", tally);
  }
  if (tally.updated > before) await source.replace(file.toString());
}

function report(title: string, verdict: Verdict | undefined, status: keyof Tally, tally: Tally): void {
  tally[status]++;
  print(`${(status === "failed" ? "FAILED" : status).padEnd(8)}${title}\n`);
  if (verdict && status === "failed") print(`${verdict.problem.replace(/^/gm, "        ")}\n`);
}
