import { readFileSync } from "node:fs";
import { fromBinary, toJsonString } from "@bufbuild/protobuf";
import { describe, expect, test } from "vitest";
import { readBinary } from "../../src/consumer/read.ts";
import { PlanSchema } from "../../src/gen/proto/substrait/plan_pb.ts";
import { canonicalText } from "../../src/text/compare.ts";
import { formatYaml } from "../../src/text/reformat.ts";
import { writeYaml } from "../../src/text/write.ts";
import { findCases, hasCorpus } from "../corpus/cases.ts";
import { read } from "./support.ts";

describe.skipIf(!hasCorpus)("other producers' TPC-H plans (skipped without the corpus)", () => {
  test("are formatted in YAML, say the same, and take a tenth of their JSON", () => {
    const cases = findCases(["tpch/"]);
    expect(cases.length).toBeGreaterThan(0);
    for (const { name, planFile } of cases) {
      const bytes = readFileSync(planFile);
      const graph = readBinary(bytes, {}).graph();
      const text = writeYaml(graph);
      expect(formatYaml(text), name).toBe(text);
      expect(canonicalText(read(text).graph()), name).toBe(canonicalText(graph));
      const json = toJsonString(PlanSchema, fromBinary(PlanSchema, bytes), { prettySpaces: 2 });
      expect(text.length, name).toBeLessThan(json.length / 10);
    }
  });
});
