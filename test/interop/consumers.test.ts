import { afterAll, expect, test } from "vitest";
import { readPlan, writePlan } from "../../src/index.ts";
import { CASES, comparable, openNursery, ourRows } from "../support/nursery.ts";
import { type Engine, runElsewhere, throughJava } from "./peers/hand-over.ts";

const { files, answers, remove } = await openNursery();
afterAll(remove);

/** For each engine and target, the cases that the engine cannot run, by what it lacks. */
const PEERS: { engine: Engine; target?: string; lacks: Record<string, RegExp> }[] = [
  { engine: "datafusion", target: undefined, lacks: { "enum arguments": /dates/ } },
  { engine: "datafusion", target: "datafusion", lacks: {} },
  {
    engine: "acero",
    target: "0.32",
    lacks: {
      "functions on decimals": /arithmetic|totals|group-by|revenue/,
      "`like` and windows": /text|window/,
      "subqueries, and the right schema for a semi or anti join": /exists|in-subquery|correlated-scalar|except/,
      "distinct measures": /isthmus\/count-distinct/,
      "join conditions beyond one equality": /isthmus\/left-join/,
      "unions of columns from different positions": /isthmus\/union-all/,
    },
  },
  {
    engine: "duckdb",
    target: "0.53",
    lacks: {
      "anti joins": /datafusion\/(exists|except)/,
      "subqueries and windows": /isthmus\/(exists|in-subquery|correlated-scalar)|window/,
      "unions that keep duplicates": /union-all/,
    },
  },
];

test.each(PEERS)(
  "$engine gets DuckDB's rows from our plans for the target $target",
  async ({ engine, target, lacks }) => {
    const plans = CASES.map(({ read }) => writePlan(readPlan(read()), { target }));
    const outcomes = await runElsewhere(engine, plans, files);
    for (const [i, { id, name, ordered }] of CASES.entries()) {
      const outcome = outcomes[i];
      const got = outcome.error ?? comparable(outcome.rows, ordered);
      if (Object.values(lacks).some((cases) => cases.test(id))) expect.soft(got, id).not.toEqual(answers[name]);
      else expect.soft(got, id).toEqual(answers[name]);
    }
  },
);

test("substrait-java loads our plans, and what it understood gives DuckDB's rows", async () => {
  const understood = await throughJava(CASES.map(({ read }) => writePlan(readPlan(read()))));
  for (const [i, { id, name, ordered }] of CASES.entries()) {
    expect.soft(await ourRows(readPlan(understood[i]), files, ordered), id).toEqual(answers[name]);
  }
});

test("substrait-java is strict enough to refuse DataFusion's own plans", async () => {
  await expect(throughJava([CASES.find(({ id }) => id === "datafusion/filter")!.read()])).rejects.toThrow(/Exception/);
});
