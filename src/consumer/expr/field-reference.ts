import type {
  Expression_FieldReference,
  Expression_FieldReference_OuterReference,
  Expression_ReferenceSegment,
} from "../../gen/proto/substrait/algebra_pb.ts";
import type { Column } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { listElement, makeStruct, mapLookup, masked, structField } from "../../plan/make-nested.ts";
import { stepsOut } from "../dialects/steps-out.ts";
import { asFault, Fault, missingField } from "../problems.ts";
import type { Reading } from "../reading.ts";
import type { Scope } from "../scope.ts";
import { readLiteral } from "./literal.ts";
import { maskRow, readStructMask } from "./mask.ts";
import { readExpr, unreadable } from "./read-expr.ts";

export function readFieldReference(message: Expression_FieldReference, path: string, scope: Scope): Expr {
  const { referenceType: reference, rootType: root } = message;
  const { reading } = scope;
  if (reference.case === undefined) throw missingField("the field that is referred to", path);
  if (root.case === "expression") {
    const input = readExpr(root.value, `${path}.expression`, scope);
    if (reference.case === "directReference") return descend(input, reference.value, path, reading);
    const { select, maintainSingularStruct } = reference.value;
    return select ? masked(input, readStructMask(select, path, reading), maintainSingularStruct) : input;
  }
  const row = rowOf(root, path, scope);
  if (reference.case === "maskedReference") {
    const items = maskRow(row, reference.value, path, reading);
    return items.length === 1 && !reference.value.maintainSingularStruct ? items[0] : makeStruct(items);
  }
  const first = reference.value.referenceType;
  if (first.case !== "structField") {
    throw new Fault(
      "type_mismatch",
      "a row is neither a list nor a map",
      path,
      "Begin the reference with a struct field.",
    );
  }
  return descend(fieldOf(row, first.value.field, path, reading), first.value.child, path, reading);
}

/** A column of a row, by its ordinal. */
export function fieldOf(row: readonly Column[], ordinal: number, path: string, reading: Reading): Expr {
  if (reading.widths.areLost(row)) return unreadable();
  const column = row[ordinal];
  if (column) return { kind: "column", id: column.id, type: column.type, path };
  reportOutOfRange(row, ordinal, row.length, path, reading);
  return unreadable();
}

/** There are only `count` fields to choose from, a number that follows from that of `columns`. */
export function reportOutOfRange(
  columns: readonly Column[],
  ordinal: number,
  count: number,
  path: string,
  reading: Reading,
): void {
  if (ordinal >= count) reading.widths.suspect(columns, ordinal + 1 - count);
  const hint = count > 0 ? `Use a field from 0 to ${count - 1}.` : "No field can be referred to here.";
  reading.fault("field_out_of_range", `field ${ordinal} is out of range: there are ${count}`, path, hint);
}

function rowOf(
  root: Exclude<Expression_FieldReference["rootType"], { case: "expression" }>,
  path: string,
  scope: Scope,
): readonly Column[] {
  switch (root.case) {
    case undefined:
      scope.reading.findings.tolerate(
        "missing_root_reference",
        "a field reference with no root is taken to mean the input",
        path,
      );
      return scope.columns;
    case "rootReference":
      return scope.columns;
    case "outerReference":
      return outerRow(root.value, path, scope);
    case "lambdaParameterReference": {
      const parameters = scope.lambdas[root.value.stepsOut];
      if (parameters) return parameters;
      const reason = `there is no lambda ${root.value.stepsOut} steps out: ${scope.lambdas.length} enclose this`;
      throw new Fault("dangling_reference", reason, path, "The innermost lambda is 0 steps out.");
    }
  }
}

function outerRow(
  { outerReferenceType: by }: Expression_FieldReference_OuterReference,
  path: string,
  scope: Scope,
): readonly Column[] {
  const enclosing: Scope[] = [];
  for (let outer = scope.outer; outer; outer = outer.outer) enclosing.push(outer);
  if (by.case === "relReference") return anchoredRow(by.value, enclosing, path, scope.reading);
  const steps = stepsOut(by.value ?? 0, path, scope.reading);
  const subqueries = enclosing.filter((outer) => !outer.lateral);
  if (steps >= 1 && steps <= subqueries.length) return subqueries[steps - 1].columns;
  const reason = `there is no query ${steps} steps out: ${subqueries.length} enclose this`;
  throw new Fault("dangling_reference", reason, path, "The query around the innermost subquery is 1 step out.");
}

/** The anchor is on the relation that holds the subquery, meaning its input, or on that input itself. */
function anchoredRow(anchor: number, enclosing: readonly Scope[], path: string, reading: Reading): readonly Column[] {
  const holder = enclosing.find((outer) => outer.anchor === anchor);
  if (holder) return holder.columns;
  const visible = new Map(enclosing.flatMap((outer) => outer.columns.map((column) => [column.id, column])));
  const row = reading.anchors.relations.find(anchor)?.map(({ id }) => visible.get(id));
  if (row?.every((column) => column !== undefined)) return row;
  reading.trees.suspectCorrelation();
  const hint = "Set that rel_anchor on the relation whose expression holds the subquery.";
  throw new Fault("dangling_reference", `no enclosing relation has the anchor ${anchor}`, path, hint);
}

function descend(input: Expr, segment: Expression_ReferenceSegment | undefined, path: string, reading: Reading): Expr {
  if (!segment) return input;
  const step = segment.referenceType;
  return reading.node(
    path,
    () => descend({ ...takeStep(input, step, path, reading), path }, step.value?.child, path, reading),
    unreadable,
  );
}

function takeStep(
  input: Expr,
  step: Expression_ReferenceSegment["referenceType"],
  path: string,
  reading: Reading,
): Expr {
  switch (step.case) {
    case "structField":
      try {
        return structField(input, step.value.field);
      } catch (error) {
        throw asFault(error, input.type.kind === "struct" ? "field_out_of_range" : "type_mismatch", path);
      }
    case "listElement":
      return listElement(input, step.value.offset);
    case "mapKey":
      return mapLookup(input, readLiteral(step.value.mapKey, path, reading));
    case undefined:
      throw missingField("a step of the reference", path);
  }
}
