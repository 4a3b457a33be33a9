// Relations that change tables. Each becomes one atomic call on the storage's writer.
import { unsupported } from "../../errors.ts";
import { lower } from "../../optimizer/lower.ts";
import { freshColumn } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { and, castTo, columnRef, notDistinct, TRUE } from "../../plan/make-expr.ts";
import { define, makeRel } from "../../plan/make-rel.ts";
import type { Ddl, Read, Rel, Update, Write } from "../../plan/rel.ts";
import type { NamedTable } from "../../plan/source.ts";
import { rewriteExpr } from "../../plan/traverse-expr.ts";
import { commonType } from "../../types/coercion.ts";
import { uniqueNames } from "../../types/names.ts";
import { asNullable, type Field } from "../../types/type.ts";
import type { Execution } from "../execution.ts";
import { nameOf } from "../open-tables.ts";
import { type Segment, segmentOf } from "../segment.ts";
import { sharedRows } from "./reference.ts";
import { Target } from "./target.ts";

export async function* write(rel: Write, execution: Execution): AsyncGenerator<Segment> {
  const { input, operation, path } = rel;
  const target = new Target(rel, execution);
  const schema = input.columns.map(({ name, type }, i): Field => rel.schema[i] ?? { name, type });
  // Rows that are also output are computed once, before the table changes under them.
  const shared = makeRel({ kind: "reference", target: input, columns: input.columns, path });
  const source = rel.returnsRows ? shared : input;

  if (operation === "ctas") {
    const action = (await target.exists()) ? (rel.ifExists ?? "error") : "replace";
    if (action === "error") throw target.alreadyThere();
    if (action === "ignore") return;
    const fields = numbered(schema);
    await (action === "replace" ? target.replace(source, fields, fields) : target.append(source, fields));
  } else if (operation === "insert") await target.append(source, schema);
  else if (operation === "delete") await deleteRows(target, source, schema);
  else if (input.kind !== "values" || input.rows.length > 0) {
    if (rel.returnsRows) await sharedRows(input, execution);
    await applyUpdate(asUpdate(rel, target.table), execution);
  }
  if (rel.returnsRows) yield* execution.open(shared);
}

export async function* update(rel: Update, execution: Execution): AsyncGenerator<Segment> {
  await applyUpdate(rel, execution);
  yield segmentOf([]);
}

export async function* ddl(rel: Ddl, execution: Execution): AsyncGenerator<Segment> {
  const { object, operation, schema = [], defaults = [], path } = rel;
  if (object === "view")
    throw unsupported("a view", { path, hint: "Keep its plan as a file, or create a table from it." });
  if (defaults.some((literal) => literal.value !== null)) {
    throw unsupported("a column default", {
      path,
      hint: "Files have no place for one: give the values when inserting.",
    });
  }
  const target = new Target(rel, execution);
  const exists = await target.exists();
  if (operation === "create" && exists) throw target.alreadyThere();
  if (operation === "alter") {
    const rows = await target.read();
    await target.replace(rows, rows.columns, schema);
  } else if (operation.startsWith("create")) {
    await target.replace(makeRel({ kind: "values", rows: [], columns: schema.map(freshColumn) }), schema, schema);
  } else if (exists || operation === "drop") await target.drop();
  yield segmentOf([]);
}

function numbered(fields: readonly Field[]): Field[] {
  return uniqueNames(fields.map((field) => field.name)).map((name, i) => ({ ...fields[i], name }));
}

/** Deletes every row that equals one of `doomed`. */
async function deleteRows(target: Target, doomed: Rel, labels: readonly Field[]): Promise<void> {
  if (labels.length === 0) {
    throw unsupported("a delete whose rows have no columns", {
      path: doomed.path,
      hint: "Give the columns that tell them apart.",
    });
  }
  const rows = await target.read();
  const equalities = target.positionsOf(labels, rows.columns).map((position, i) => {
    const [stored, given] = inCommonType(columnRef(rows.columns[position]), columnRef(doomed.columns[i]));
    return notDistinct(stored, given);
  });
  const kept = makeRel({ kind: "join", type: "left_anti", left: rows, right: doomed, condition: and(equalities) });
  await target.replace(kept, rows.columns, rows.columns);
}

async function applyUpdate(rel: Update, execution: Execution): Promise<void> {
  const target = new Target(rel, execution);
  const rows = await target.read();
  const positions = target.positionsOf(rel.schema, rows.columns);
  // The table is read once more under the plan's types, for the expressions; other values are kept as they are stored.
  const columns = [...rows.columns, ...rel.schema];
  const both: Read = { ...rows, schema: columns, columns };
  const outputs = rows.columns.map((column, position) => {
    const assignment = rel.assignments.findLast(
      (given) => given.column.id === rel.schema[positions.indexOf(position)]?.id,
    );
    if (!assignment) return define(columnRef(column));
    const [result, otherwise] = inCommonType(assignment.expr, columnRef(column));
    const branches = [{ when: rel.condition ?? TRUE, result }];
    return define<Expr>({ kind: "if", branches, otherwise, type: asNullable(result.type) });
  });
  await target.replace(lower(makeRel({ kind: "project", input: both, outputs })), rows.columns, rows.columns);
}

/** An after-image does not say which row it replaces, unless it is computed from that row and nothing else. */
function asUpdate({ input, schema, path }: Write, table: NamedTable): Update {
  let [rel, exprs, conditions]: [Rel, Expr[], Expr[]] = [input, input.columns.map(columnRef), []];
  for (; rel.kind === "project" || rel.kind === "filter"; rel = rel.input) {
    if (rel.kind === "filter") conditions = [rel.condition, ...conditions];
    else {
      const defined = new Map(rel.outputs.map(({ column, expr }) => [column.id, expr]));
      const inline = (expr: Expr): Expr =>
        rewriteExpr(expr, (node) => (node.kind === "column" && defined.get(node.id)) || node);
      [exprs, conditions] = [exprs.map(inline), conditions.map(inline)];
    }
  }
  if (rel.kind !== "read" || rel.source.kind !== "table" || nameOf(rel.source) !== nameOf(table)) {
    throw unsupported("an update whose rows are not just filtered and projected from its own table", {
      path,
      hint: "Use an UpdateRel, or a delete and an insert.",
    });
  }
  const columns = schema.map(freshColumn);
  const assignments = columns.map((column, i) => ({ column, expr: exprs[i] }));
  return makeRel({
    kind: "update",
    table,
    schema: [...columns, ...rel.columns],
    condition: and(conditions),
    assignments,
    path,
  });
}

function inCommonType(a: Expr, b: Expr): [Expr, Expr] {
  const type = commonType(a.type, b.type) ?? b.type;
  return [castTo(a, type), castTo(b, type)];
}
