import { columnRef, literal } from "../../plan/make-expr.ts";
import { appendColumns, makeRel } from "../../plan/make-rel.ts";
import type { Join, Rel, SetOperation } from "../../plan/rel.ts";
import { isEmpty, noRows } from "../support/rels.ts";

/** What has no input is not run. */
export function propagateEmpty(rel: Rel): Rel {
  switch (rel.kind) {
    case "filter":
    case "project":
    case "sort":
    case "window":
    case "expand":
      return isEmpty(rel.input) ? noRows(rel.columns) : rel;
    case "aggregate":
      return isEmpty(rel.input) && rel.sets.every((set) => set.length > 0) ? noRows(rel.columns) : rel;
    case "cross":
      return isEmpty(rel.left) || isEmpty(rel.right) ? noRows(rel.columns) : rel;
    case "join":
      return joinWithEmpty(rel);
    case "set":
      return rel.operator === "union_all" ? unionOfNonEmpty(rel) : rel;
    default:
      return rel;
  }
}

function joinWithEmpty(join: Join): Rel {
  const { type, left, right, mark } = join;
  if (type === "outer" || type.startsWith("right")) return join;
  if (isEmpty(left)) return noRows(join.columns);
  if (!isEmpty(right)) return join;
  if (type === "inner" || type === "left_semi") return noRows(join.columns);
  const added = join.columns.slice(left.columns.length);
  return appendColumns(
    left,
    added.map((column) => ({ column, expr: literal(column.type, mark ? false : null) })),
  );
}

function unionOfNonEmpty(union: SetOperation): Rel {
  const inputs = union.inputs.filter((input) => !isEmpty(input));
  if (inputs.length === 0) return noRows(union.columns);
  if (inputs.length > 1) return inputs.length < union.inputs.length ? makeRel({ ...union, inputs }) : union;
  const outputs = union.columns.map((column, i) => ({ column, expr: columnRef(inputs[0].columns[i]) }));
  return makeRel({ kind: "project", input: inputs[0], outputs });
}
