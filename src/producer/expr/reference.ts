import { internalError } from "../../errors.ts";
import type * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import type { ColumnRef, Expr, ListElement, MapLookup, StructField } from "../../plan/expr.ts";
import type { Context, Origin } from "../context.ts";
import type { Wire } from "../wire.ts";
import { writeExpr } from "./expression.ts";
import { writeLiteral } from "./literal.ts";
import { writeMasked } from "./mask.ts";

type Reference = Wire<pb.Expression_FieldReference>;
type Segment = Wire<pb.Expression_ReferenceSegment>;
type Step = StructField | ListElement | MapLookup;

function isStep(expr: Expr): expr is Step {
  return expr.kind === "struct_field" || expr.kind === "list_element" || expr.kind === "map_lookup";
}

/** The column that `expr` is, or is a part of. */
export function rootColumnOf(expr: Expr): ColumnRef | undefined {
  if (isStep(expr)) return rootColumnOf(expr.input);
  return expr.kind === "column" ? expr : undefined;
}

/** The graph nests steps from the last outward, and the wire from the first inward: `child` is what follows `expr`. */
export function writeReference(expr: Expr, context: Context, child?: Segment): Reference {
  if (isStep(expr)) return writeReference(expr.input, context, writeStep(expr, context, child));
  if (expr.kind === "column") return writeColumn(expr, context, child);
  if (expr.kind === "masked" && !child) return writeMasked(expr, context);
  return {
    rootType: { case: "expression", value: writeExpr(expr, context) },
    referenceType: child && { case: "directReference", value: child },
  };
}

function writeStep(step: Step, context: Context, child?: Segment): Segment {
  switch (step.kind) {
    case "struct_field":
      return fieldSegment(step.index, child);
    case "list_element":
      return { referenceType: { case: "listElement", value: { offset: step.offset, child } } };
    case "map_lookup":
      return { referenceType: { case: "mapKey", value: { mapKey: writeLiteral(step.key, context), child } } };
  }
}

function fieldSegment(field: number, child?: Segment): Segment {
  return { referenceType: { case: "structField", value: { field, child } } };
}

function writeColumn({ id, path }: ColumnRef, context: Context, child?: Segment): Reference {
  const passed = { row: 0, lambda: 0, lateral: 0 };
  for (let scope = context.scope; scope; scope = scope.outer) {
    const ordinal = scope.ordinals.get(id);
    const stepsOut = passed[scope.origin.kind]++;
    if (ordinal === undefined) continue;
    const referenceType = { case: "directReference", value: fieldSegment(ordinal, child) } as const;
    return { referenceType, rootType: writeRoot(scope.origin, stepsOut) };
  }
  throw internalError("an expression refers to a column that is not in scope", { path });
}

/** Few readers know `rel_reference`, so it is kept for lateral joins, which have no other way. */
function writeRoot(origin: Origin, stepsOut: number): Reference["rootType"] {
  if (origin.kind === "lateral") {
    return { case: "outerReference", value: { outerReferenceType: { case: "relReference", value: origin.anchor } } };
  }
  if (origin.kind === "lambda") return { case: "lambdaParameterReference", value: { stepsOut } };
  if (stepsOut === 0) return { case: "rootReference", value: {} };
  return { case: "outerReference", value: { outerReferenceType: { case: "stepsOut", value: stepsOut } } };
}
