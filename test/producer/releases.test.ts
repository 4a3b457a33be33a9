import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { fromBinary } from "@bufbuild/protobuf";
import { expect, test } from "vitest";
import { PlanSchema } from "../../src/gen/proto/substrait/plan_pb.ts";
import { FORMS, spanOf } from "../../src/producer/releases.ts";
import { CORPUS, hasCorpus } from "../corpus/cases.ts";
import { arbitraryGraph } from "../support/arbitrary-graph/index.ts";
import { formsIn, writeIfExpressible } from "./messages.ts";

/** From the specification's history: the first and last minor release that had each field and enum value. */
function history(): Map<string, { first: number; last: number }> {
  const spans = new Map();
  for (const file of ["fields.tsv", "enums.tsv"]) {
    const [header, ...rows] = readFileSync(join(CORPUS, "spec", file), "utf8")
      .trimEnd()
      .split("\n")
      .map((line) => line.split("\t"));
    for (const row of rows) {
      const [first, last] = ["first", "last"].map((name) =>
        (row[header.indexOf(name)] || "0.108").split(".").map(Number),
      );
      const form = `${row[0]}.${row[2]}`;
      spans.set(form, { first: spans.get(form)?.first ?? first[1] + (first[2] ? 1 : 0), last: last[1] });
    }
  }
  return spans;
}

/** Forms that count from a change of type or meaning, which the history does not show by name. */
const CHANGED =
  /as a list|of -1|Literal\.precision_timestamp|VirtualTable\.expressions|LEFT_(SEMI|ANTI)$|^JoinRel.*LEFT_SINGLE|MODIFIED_RECORDS/;

test.skipIf(!hasCorpus)("the table of forms agrees with the specification's history", () => {
  const spans = history();
  for (const form of Object.keys(FORMS).filter((form) => !CHANGED.test(form))) {
    const { first, last } = spans.get(form)!;
    expect(spanOf(form), form).toEqual({ first: Math.max(first, 20), last });
  }
});

test.skipIf(!hasCorpus)("a plan for a target holds only what that release has", async () => {
  const spans = history();
  const strays = new Set<string>();
  for (let seed = 0; seed < 1500; seed++) {
    const minor = 20 + (seed % 89);
    const bytes = writeIfExpressible(arbitraryGraph(seed), `0.${minor}`);
    for (const form of bytes ? formsIn(PlanSchema, fromBinary(PlanSchema, bytes)) : []) {
      if (form.startsWith("google.")) continue;
      const { first, last } = spans.get(form)!;
      if ((minor < first || minor > last) && !CHANGED.test(form)) strays.add(`${form} in 0.${minor}`);
    }
    await setImmediate();
  }
  expect([...strays]).toEqual([]);
});
