import { afterAll, describe, expect, test } from "vitest";
import { readPlan, validatePlan, writePlan } from "../../src/index.ts";
import { CASES, openNursery, ourRows } from "../support/nursery.ts";

const { files, answers, remove } = await openNursery();
afterAll(remove);

describe.each(CASES)("$id", ({ name, ordered, read }) => {
  test("gives DuckDB's rows", async () => {
    expect(await ourRows(readPlan(read()), files, ordered)).toEqual(answers[name]);
  });

  test.each([undefined, "0.53", "datafusion"])("is rewritten for the target %s as a standard plan", async (target) => {
    const bytes = writePlan(readPlan(read()), { target });
    expect(validatePlan(bytes, { strict: true }).problems).toEqual([]);
    expect(writePlan(readPlan(bytes), { target })).toEqual(bytes);
    expect(await ourRows(readPlan(bytes), files, ordered)).toEqual(answers[name]);
  });
});
