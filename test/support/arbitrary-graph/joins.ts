import { newColumn } from "../../../src/plan/column.ts";
import type { Expr } from "../../../src/plan/expr.ts";
import { and, columnRef, compare, isNull, not, notDistinct, or } from "../../../src/plan/make-expr.ts";
import { appendColumns, define, type RelDraft } from "../../../src/plan/make-rel.ts";
import type { JoinType, Rel } from "../../../src/plan/rel.ts";
import { simpleType } from "../../../src/types/type.ts";
import { call } from "./calls.ts";
import { BOOLEAN, exprOf } from "./exprs.ts";
import { arbitraryRel } from "./rels.ts";
import { USER_URN } from "./types.ts";
import { deeper, type World } from "./world.ts";

const LEFT_TYPES = ["inner", "left", "left_semi", "left_anti", "left_single", "left_mark"] as const;
const TYPES = [...LEFT_TYPES, "outer", "right", "right_semi", "right_anti", "right_single", "right_mark"] as const;

export function arbitraryJoin(world: World, left: Rel): RelDraft {
  const { random } = world;
  const style = random.pick(["cross", "plain", "plain", "lateral", "nested_loop", "hash", "merge"]);
  const right = arbitraryRel(style === "lateral" ? { ...world, columns: [...world.columns, ...left.columns] } : world);
  if (style === "cross") return { kind: "cross", left, right };
  const type: JoinType = random.pick(style === "lateral" ? LEFT_TYPES : TYPES);
  const mark = type.endsWith("mark") ? newColumn("", simpleType("boolean", true)) : undefined;
  const condition = exprOf({ ...deeper(world, [...left.columns, ...right.columns]), depth: 2 }, BOOLEAN);
  const join = { kind: "join", type, left, right, condition, mark } as const;
  if (style === "plain") return join;
  if (style === "lateral") return { ...join, lateral: true };
  if (style === "nested_loop") return { ...join, algorithm: style };
  const [keyedLeft, keyedRight] = [left, right].map((side) =>
    appendColumns(side, [define(exprOf({ ...deeper(world, side.columns), depth: 0 }, simpleType("i64")))]),
  );
  const [a, b] = [keyedLeft, keyedRight].map((side) => columnRef(side.columns.at(-1)!));
  return {
    ...join,
    left: keyedLeft,
    right: keyedRight,
    condition: and([keyComparison(world, a, b), ...(random.flag() ? [not(condition)] : [])]),
    algorithm: style,
    buildSide: style === "hash" ? random.pick([undefined, "left", "right"]) : undefined,
  };
}

function keyComparison({ random }: World, a: Expr, b: Expr): Expr {
  const equal = compare("equal", a, b);
  const declaredType = simpleType("boolean", true);
  const custom = call("alike", [a, b], { urn: USER_URN, signature: "i64_i64", declaredType });
  return random.pick([equal, equal, notDistinct(a, b), or([equal, isNull(equal)]), custom]);
}
