import type {
  ComparisonJoinKey,
  Expression_FieldReference,
  HashJoinRel,
  MergeJoinRel,
  NestedLoopJoinRel,
} from "../../gen/proto/substrait/algebra_pb.ts";
import type { Expr } from "../../plan/expr.ts";
import { and, isNull, or } from "../../plan/make-expr.ts";
import type { Rel } from "../../plan/rel.ts";
import { asCondition } from "../../plan/unify.ts";
import { simpleType } from "../../types/type.ts";
import { noteMixedTypes } from "../dialects/implicit-casts.ts";
import { functionNamed } from "../expr/call.ts";
import { asScalarCall, builtIn } from "../expr/call-draft.ts";
import { readFieldReference } from "../expr/field-reference.ts";
import { unreadable } from "../expr/read-expr.ts";
import { resolveDraft } from "../expr/resolve.ts";
import { missingField, required } from "../problems.ts";
import type { Reading } from "../reading.ts";
import { enumName, specifiedName } from "../wire/enums.ts";
import { finishJoin, readPairCondition, readSides, type Sides } from "./join.ts";
import { type Site, scopeOf } from "./site.ts";

export function readHashJoin(message: HashJoinRel, site: Site): Rel {
  const sides = readSides(message, site);
  const condition = readKeyedCondition(message, sides, site);
  const type = specifiedName("HashJoinRel.JoinType", message.type, `${site.path}.type`);
  const build = enumName("HashJoinRel.BuildInput", message.buildInput, `${site.path}.build_input`);
  const buildSide = build === "unspecified" ? undefined : build;
  return finishJoin({ ...sides, type, condition, algorithm: "hash", buildSide }, message.postJoinFilter, site);
}

export function readMergeJoin(message: MergeJoinRel, site: Site): Rel {
  const sides = readSides(message, site);
  const condition = readKeyedCondition(message, sides, site);
  const type = specifiedName("MergeJoinRel.JoinType", message.type, `${site.path}.type`);
  return finishJoin({ ...sides, type, condition, algorithm: "merge" }, message.postJoinFilter, site);
}

export function readNestedLoopJoin(message: NestedLoopJoinRel, site: Site): Rel {
  const sides = readSides(message, site);
  const condition = readPairCondition(message.expression, "expression", sides, site);
  const type = specifiedName("NestedLoopJoinRel.JoinType", message.type, `${site.path}.type`);
  return finishJoin({ ...sides, type, condition, algorithm: "nested_loop" }, undefined, site);
}

function readKeyedCondition(message: HashJoinRel | MergeJoinRel, sides: Sides, site: Site): Expr {
  const keys = message.keys.length > 0 ? readKeys(message.keys, sides, site) : readKeyLists(message, sides, site);
  if (keys.length === 0) site.reading.findings.report(missingField("a key to join on", `${site.path}.keys`));
  return and([...keys, readPairCondition(message.residualExpression, "residual_expression", sides, site)]);
}

function readKeys(keys: readonly ComparisonJoinKey[], sides: Sides, site: Site): Expr[] {
  return keys.map((key, i) => {
    const path = `${site.path}.keys[${i}]`;
    const pair = [
      readKey(key.left, `${path}.left`, sides.left, site),
      readKey(key.right, `${path}.right`, sides.right, site),
    ];
    return site.reading.node(path, () => comparePair(pair, key, path, site.reading), unreadable);
  });
}

/** Before release 0.42, keys came as two lists and were always compared for equality. */
function readKeyLists({ leftKeys, rightKeys }: HashJoinRel | MergeJoinRel, sides: Sides, site: Site): Expr[] {
  return Array.from({ length: Math.max(leftKeys.length, rightKeys.length) }, (_, i) => {
    const left = readKey(leftKeys[i], `${site.path}.left_keys[${i}]`, sides.left, site);
    return builtIn(site, "equal", [left, readKey(rightKeys[i], `${site.path}.right_keys[${i}]`, sides.right, site)]);
  });
}

function readKey(message: Expression_FieldReference | undefined, path: string, side: Rel, site: Site): Expr {
  const scope = scopeOf(site, side.columns);
  return site.reading.node(path, () => readFieldReference(required(message, "the key", path), path, scope), unreadable);
}

function comparePair(args: readonly Expr[], { comparison }: ComparisonJoinKey, path: string, reading: Reading): Expr {
  const by = comparison?.innerType;
  if (by?.case === "customFunctionReference") {
    const name = functionNamed(by.value, path, reading);
    const declaredType = simpleType("boolean", true);
    return asCondition(
      resolveDraft({ ...name, kind: "scalar", args, options: [], declaredType, path, reading, place: asScalarCall }),
    );
  }
  const simple = specifiedName("ComparisonJoinKey.SimpleComparisonType", by?.value ?? 0, `${path}.comparison`);
  const compared = builtIn({ reading, path }, simple === "is_not_distinct_from" ? simple : "equal", args);
  noteMixedTypes(args, "the two sides of a key", path, reading);
  return simple === "might_equal" ? or([compared, isNull(compared)]) : compared;
}
