import type {
  Expression_MaskExpression,
  Expression_MaskExpression_ListSelect_ListSelectItem,
  Expression_MaskExpression_Select,
  Expression_MaskExpression_StructSelect,
} from "../../gen/proto/substrait/algebra_pb.ts";
import type { Column } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { columnRef } from "../../plan/make-expr.ts";
import { masked } from "../../plan/make-nested.ts";
import type { ListSelection, Mask } from "../../plan/mask.ts";
import { missingField } from "../problems.ts";
import type { Reading } from "../reading.ts";
import { fieldOf } from "./field-reference.ts";

/** What a mask leaves of each column that it keeps. One with no `select` keeps all. */
export function maskRow(
  row: readonly Column[],
  mask: Expression_MaskExpression,
  path: string,
  reading: Reading,
): Expr[] {
  if (!mask.select) return row.map(columnRef);
  return mask.select.structItems.map(({ field, child }, i) => {
    const itemPath = `${path}.select.struct_items[${i}]`;
    const column = fieldOf(row, field, itemPath, reading);
    const inner = readChild(child, itemPath, reading);
    return inner ? { ...masked(column, inner, mask.maintainSingularStruct), path: itemPath } : column;
  });
}

export function readStructMask(select: Expression_MaskExpression_StructSelect, path: string, reading: Reading): Mask {
  const fields = select.structItems.map(({ field, child }) => ({
    index: field,
    child: readChild(child, path, reading),
  }));
  return { kind: "struct", fields };
}

function readChild(
  select: Expression_MaskExpression_Select | undefined,
  path: string,
  reading: Reading,
): Mask | undefined {
  return (
    select &&
    reading.node(
      path,
      () => readSelect(select, path, reading),
      () => undefined,
    )
  );
}

function readSelect({ type }: Expression_MaskExpression_Select, path: string, reading: Reading): Mask {
  switch (type.case) {
    case "struct":
      return readStructMask(type.value, path, reading);
    case "list": {
      const items = type.value.selection.map((item) => readListItem(item, path));
      return { kind: "list", items, child: readChild(type.value.child, path, reading) };
    }
    case "map": {
      const { select, child } = type.value;
      return {
        kind: "map",
        key: select.case === "key" ? select.value.mapKey : undefined,
        keyPattern: select.case === "expression" ? select.value.mapKeyExpression : undefined,
        child: readChild(child, path, reading),
      };
    }
    case undefined:
      throw missingField("the kind of mask", path);
  }
}

function readListItem({ type }: Expression_MaskExpression_ListSelect_ListSelectItem, path: string): ListSelection {
  if (type.case === undefined) throw missingField("the element or slice to keep", path);
  if (type.case === "item") return { kind: "element", offset: type.value.field };
  return { kind: "slice", start: type.value.start, end: type.value.end };
}
