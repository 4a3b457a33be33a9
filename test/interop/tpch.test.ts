import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { readPlan, validatePlan, writePlan } from "../../src/index.ts";
import { answerOf, type Case, CORPUS, type Expected, findCases, hasCorpus } from "../corpus/cases.ts";
import { type Outcome, runElsewhere, throughJava } from "./peers/hand-over.ts";

/** Engines round quotients to different scales, so numbers need only agree to five digits. */
function isRight(testCase: Case, outcome: Outcome): boolean {
  const { rows = [] } = answerOf(testCase);
  const same = (got: string | null, want: Expected) => {
    if (typeof want !== "object" || want === null || !("digits" in want)) return got === want;
    return (
      got !== null && Math.abs(Number(got) - Number(want.digits)) <= 1e-5 * Math.max(1, Math.abs(Number(want.digits)))
    );
  };
  if (outcome.error !== undefined || outcome.rows.length !== rows.length) return false;
  return outcome.rows.every(
    (row, i) => row.length === rows[i].length && row.every((cell, j) => same(cell, rows[i][j])),
  );
}

describe.skipIf(!hasCorpus)("the corpus's TPC-H plans, rewritten", () => {
  const cases = hasCorpus ? findCases(["tpch/"]) : [];
  const rewritten = (target?: string) =>
    cases.map(({ planFile }) => writePlan(readPlan(readFileSync(planFile)), { target }));

  async function failuresInDataFusion(target?: string) {
    const folder = join(CORPUS, "data", "tpch");
    const tables = Object.fromEntries(
      readdirSync(folder).map((file) => [basename(file, ".parquet"), join(folder, file)]),
    );
    const outcomes = await runElsewhere("datafusion", rewritten(target), tables);
    return cases.filter((testCase, i) => !isRight(testCase, outcomes[i])).map(({ name }) => name);
  }

  test.each([undefined, "datafusion"])("pass strict validation for the target %s", (target) => {
    const invalid = rewritten(target).filter((plan) => !validatePlan(plan, { strict: true }).valid);
    expect(invalid).toHaveLength(0);
  });

  test("load in substrait-java", async () => {
    expect(await throughJava(rewritten())).toHaveLength(cases.length);
  });

  test("all give the right rows in DataFusion when written for it", async () => {
    expect(await failuresInDataFusion("datafusion")).toEqual([]);
  });

  test("otherwise fail there only by `extract`, and by a subquery on its outer query's table", async () => {
    const expected = cases.map(({ name }) => name).filter((name) => /q0[789]|isthmus\/q21/.test(name));
    expect(await failuresInDataFusion()).toEqual(expected);
  });
});
