import * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import { visibleColumns } from "../../plan/free-columns.ts";
import type { Join } from "../../plan/rel.ts";
import { writeAnnotations } from "../annotations.ts";
import { type Context, seeing } from "../context.ts";
import { writeExpr } from "../expr/expression.ts";
import { upper } from "../wire.ts";
import { writeJoinKeys } from "./join-keys.ts";
import { type Parts, type RelContent, writeRel } from "./relation.ts";

/** Each relation numbers the join types in its own way. A hash or merge join that has no key is a plain join. */
export function writeJoin(rel: Join, { annotated, inputs: [left, right], context }: Parts): RelContent {
  const type = upper(rel.type);
  const sides = { ...annotated, left, right };
  const keys = (rel.algorithm === "hash" || rel.algorithm === "merge") && writeJoinKeys(rel, context);
  if (keys && rel.algorithm === "hash") {
    const buildInput = rel.buildSide && pb.HashJoinRel_BuildInput[upper(rel.buildSide)];
    return { case: "hashJoin", value: { ...sides, ...keys, buildInput, type: pb.HashJoinRel_JoinType[type] } };
  }
  if (keys) return { case: "mergeJoin", value: { ...sides, ...keys, type: pb.MergeJoinRel_JoinType[type] } };
  const expression = writeExpr(rel.condition, context);
  if (rel.algorithm === "nested_loop") {
    return { case: "nestedLoopJoin", value: { ...sides, expression, type: pb.NestedLoopJoinRel_JoinType[type] } };
  }
  return { case: "join", value: { ...sides, expression, type: pb.JoinRel_JoinType[type] } };
}

export function writeLateralJoin(rel: Join, outer: Context): RelContent {
  const anchor = outer.anchors.newRelation();
  const { common, advancedExtension } = writeAnnotations(rel, outer);
  const value = {
    common: { ...common, relAnchor: anchor },
    advancedExtension,
    left: writeRel(rel.left, outer),
    right: writeRel(rel.right, seeing(outer, rel.left.columns, { kind: "lateral", anchor })),
    expression: writeExpr(rel.condition, seeing(outer, visibleColumns(rel))),
    type: pb.JoinRel_JoinType[upper(rel.type)],
  };
  return { case: "lateralJoin", value };
}
