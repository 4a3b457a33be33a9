import type * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import type { Expr, Masked } from "../../plan/expr.ts";
import type { ListSelection, Mask } from "../../plan/mask.ts";
import type { StructType, Type } from "../../types/type.ts";
import type { Context } from "../context.ts";
import type { Wire } from "../wire.ts";
import { writeExpr } from "./expression.ts";
import { writeReference } from "./reference.ts";

export function writeMasked(expr: Masked, context: Context): Wire<pb.Expression_FieldReference> {
  const { input, mask, keepSingularStruct } = expr;
  if (mask.kind !== "struct") return writeReference(throughStruct(expr), context);
  const value = { select: writeStructSelect(mask), maintainSingularStruct: keepSingularStruct };
  return {
    rootType: { case: "expression", value: writeExpr(input, context) },
    referenceType: { case: "maskedReference", value },
  };
}

/** On the wire a mask begins at a struct, so a list or map is put in one and taken out again. */
function throughStruct(expr: Masked): Expr {
  const structOf = (type: Type): StructType => ({ kind: "struct", fields: [{ name: "", type }], nullable: false });
  const wrapped: Masked = {
    ...expr,
    input: { kind: "nested", type: structOf(expr.input.type), items: [expr.input] },
    mask: { kind: "struct", fields: [{ index: 0, child: expr.mask }] },
  };
  if (!expr.keepSingularStruct) return wrapped;
  return { kind: "struct_field", input: { ...wrapped, type: structOf(expr.type) }, index: 0, type: expr.type };
}

function writeStructSelect({ fields }: Mask & { kind: "struct" }): Wire<pb.Expression_MaskExpression_StructSelect> {
  return { structItems: fields.map(({ index, child }) => ({ field: index, child: child && writeSelect(child) })) };
}

function writeSelect(mask: Mask): Wire<pb.Expression_MaskExpression_Select> {
  if (mask.kind === "struct") return { type: { case: "struct", value: writeStructSelect(mask) } };
  const child = mask.child && writeSelect(mask.child);
  if (mask.kind === "map") return { type: { case: "map", value: { select: writeKeys(mask), child } } };
  return { type: { case: "list", value: { selection: mask.items.map(writeListItem), child } } };
}

function writeKeys(mask: Mask & { kind: "map" }): Wire<pb.Expression_MaskExpression_MapSelect>["select"] {
  if (mask.key !== undefined) return { case: "key", value: { mapKey: mask.key } };
  if (mask.keyPattern !== undefined) return { case: "expression", value: { mapKeyExpression: mask.keyPattern } };
  return undefined;
}

function writeListItem(item: ListSelection): Wire<pb.Expression_MaskExpression_ListSelect_ListSelectItem> {
  if (item.kind === "element") return { type: { case: "item", value: { field: item.offset } } };
  return { type: { case: "slice", value: { start: item.start, end: item.end } } };
}
