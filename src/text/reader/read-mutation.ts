import { makeRel } from "../../plan/make-rel.ts";
import { conformColumns } from "../../plan/make-set.ts";
import type { Ddl, Write } from "../../plan/rel.ts";
import type { NamedTable } from "../../plan/source.ts";
import { conform } from "../../plan/unify.ts";
import { adapt } from "../bind/bind-choice.ts";
import { bindLiteral } from "../bind/bind-literal.ts";
import { parseExpr } from "../syntax/parse.ts";
import { optional } from "./annotations.ts";
import { readTarget } from "./source.ts";
import { type Flow, Step } from "./step.ts";

/** Unless `columns` says otherwise, the table has those of the input. They are matched by position. */
export function readWrite({ input, body, reader }: Step): Flow {
  const schema =
    optional(body.get("columns"), (columns) => reader.outline.fieldsOf(columns)) ??
    input.bindings.map(({ name, column }) => ({ name, type: column.type }));
  if (schema.length !== input.bindings.length) {
    throw body.error(`the table has ${schema.length} columns, but the rows have ${input.bindings.length}`);
  }
  const types = schema.map(({ type }) => type);
  const rel = makeRel({
    kind: "write",
    input: conformColumns(input.rel, types),
    table: readTarget(body),
    schema,
    operation: body.need("operation").choice<Write["operation"]>(),
    ifExists: body.get("if_exists")?.choice<NonNullable<Write["ifExists"]>>(),
    returnsRows: body.get("returns_rows")?.boolean ?? false,
  });
  return { rel, bindings: input.bindings.map((binding, i) => ({ ...binding, column: rel.columns[i] })) };
}

export function readUpdate(first: Step): Flow {
  const { reader, key, body, outer } = first;
  first.expectFirst();
  const table = reader.table(body);
  const step = new Step(reader, key, body, table, outer);
  const assignments = step.items(body.need("set")).map((item) => {
    const { name, node } = item;
    if (name === undefined) throw node.error("expected the column to set", 'Write "column: expression".');
    const { column } = step.columnOf({ expr: { kind: "name", name }, node });
    return { column, expr: conform(adapt(step.bindItem(item), column.type), column.type) };
  });
  const condition = optional(body.get("condition"), (node) => step.condition(node));
  const { source, schema } = table.rel;
  return {
    rel: makeRel({ kind: "update", table: source as NamedTable, schema, condition, assignments }),
    bindings: [],
  };
}

/** The steps before it, if any, define a view. */
export function readDdl(step: Step): Flow {
  const { body, reader, previous } = step;
  const schema = optional(body.get("columns"), (columns) => reader.outline.fieldsOf(columns));
  const defaults = body.get("defaults")?.items.map((node, i) => {
    const value = node.blame(() => bindLiteral(step.parse(node, parseExpr), step.context(node)));
    const adapted = adapt(value, schema?.[i]?.type);
    return adapted.kind === "literal" ? adapted : value;
  });
  const rel = makeRel({
    kind: "ddl",
    table: readTarget(body),
    object: body.need("object").choice<Ddl["object"]>(),
    operation: body.need("operation").choice<Ddl["operation"]>(),
    schema,
    defaults,
    view: previous?.rel,
  });
  return { rel, bindings: [] };
}
