import { setImmediate } from "node:timers/promises";
import { type DescMessage, fromBinary, fromJson, toBinary } from "@bufbuild/protobuf";
import { expect, test } from "vitest";
import { ExtendedExpressionSchema } from "../../src/gen/proto/substrait/extended_expression_pb.ts";
import { PlanSchema } from "../../src/gen/proto/substrait/plan_pb.ts";
import { type Plan, readExtendedExpression, readPlan, writeExtendedExpression, writePlan } from "../../src/index.ts";
import { writeBinary } from "../../src/producer/write.ts";
import { arbitraryGraph } from "../support/arbitrary-graph/index.ts";
import { LIFTED } from "./lifted.ts";
import { formsIn, formsOf } from "./messages.ts";

const NEWEST = { target: "0.108" };
const SEEDS = 2000;
const REQUIRED = { nullability: "NULLABILITY_REQUIRED" };
const I64 = { i64: REQUIRED };
const FIRST_COLUMN = { selection: { directReference: { structField: {} }, rootReference: {} } };

const encode = (schema: DescMessage, json: any) => toBinary(schema, fromJson(schema, json));

const PARTLY_TYPED_PLAN = encode(PlanSchema, {
  relations: [
    {
      root: {
        names: ["a", "b"],
        input: {
          read: {
            namedTable: { names: ["t"] },
            baseSchema: { names: ["a", "b"], struct: { types: [I64, { unbound: {} }], ...REQUIRED } },
          },
        },
      },
    },
  ],
});

const EXPRESSIONS = encode(ExtendedExpressionSchema, {
  version: { minorNumber: 108 },
  extensionUrns: [{ extensionUrnAnchor: 1, urn: "extension:io.substrait:functions_aggregate_generic" }],
  extensions: [{ extensionFunction: { extensionUrnReference: 1, functionAnchor: 1, name: "count:" } }],
  baseSchema: { names: ["a"], struct: { types: [I64], ...REQUIRED } },
  referredExpr: [
    {
      outputNames: ["n"],
      measure: { functionReference: 1, phase: "AGGREGATION_PHASE_INITIAL_TO_RESULT", outputType: I64 },
    },
    { outputNames: ["a"], expression: FIRST_COLUMN },
  ],
  advancedExtensions: { optimization: [{}] },
  expectedTypeUrls: ["type.example.org/things.Note"],
});

/** Those generated plans that use something that none before them does. */
async function coveringPlans(): Promise<Uint8Array[]> {
  const forms = new Set<string>();
  const plans = [];
  for (let seed = 0; seed < SEEDS; seed++) {
    const bytes = writeBinary(arbitraryGraph(seed), NEWEST);
    const before = forms.size;
    if (formsIn(PlanSchema, fromBinary(PlanSchema, bytes), forms).size > before) plans.push(bytes);
    await setImmediate();
  }
  return plans;
}

const plans = [...(await coveringPlans()), PARTLY_TYPED_PLAN];

test.each(["binary", "json", "yaml"] as const)("every field comes back from %s, or is listed as lifted", (format) => {
  const through = (plan: Plan) => readPlan(writePlan(plan, { format }));
  const kept = new Set<string>();
  const keep = (schema: DescMessage, given: Uint8Array, returned: Uint8Array) => {
    const forms = formsIn(schema, fromBinary(schema, returned));
    for (const form of formsIn(schema, fromBinary(schema, given))) if (forms.has(form)) kept.add(form);
  };
  for (const bytes of plans) keep(PlanSchema, bytes, writePlan(through(readPlan(bytes)), NEWEST));
  keep(ExtendedExpressionSchema, EXPRESSIONS, writeExtendedExpression(through(readExtendedExpression(EXPRESSIONS))));

  const all = formsOf(ExtendedExpressionSchema, formsOf(PlanSchema));
  expect([...all].filter((form) => !kept.has(form)).sort()).toEqual(Object.values(LIFTED).flat().sort());
});
