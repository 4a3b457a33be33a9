import { newColumn } from "../../plan/column.ts";
import { type Argument, type Expr, isExpr } from "../../plan/expr.ts";
import { columnRef, literal } from "../../plan/make-expr.ts";
import { appendColumns, define, makeRel, passThrough, selectColumns } from "../../plan/make-rel.ts";
import type { Aggregate, Definition, Expand, Reference, Rel, TopN } from "../../plan/rel.ts";
import { simpleType } from "../../types/type.ts";
import { has, type Target } from "../target.ts";

/** A relation with the same rows and columns, whose top has a form on the wire. Most relations are their own. */
export function writableForm(rel: Rel, target: Target): Rel {
  switch (rel.kind) {
    case "aggregate":
      return withWireColumns(has(target, "AggregateRel.grouping_expressions") ? rel : overColumns(rel));
    case "top_n":
      return rel.withTies || (has(target, "Rel.top_n") && !target.isDataFusion) ? rel : sortThenFetch(rel);
    case "expand":
      return rel.fields.length < rel.input.columns.length ? coveringInput(rel) : rel;
    case "reference":
      return rel.hint || rel.extension || rel.commonExtension ? annotatedByProject(rel) : rel;
    default:
      return rel;
  }
}

/**
 * On the wire, an aggregate outputs the keys that its sets use, for many readers in order of first use, and has a set
 * index exactly when it has several sets. Where ours differs, a project above it makes up the difference.
 */
function withWireColumns(rel: Aggregate): Rel {
  const used = [...new Set(rel.sets.flatMap((set) => set.toSorted((a, b) => a - b)))];
  const hasIndex = rel.sets.length > 1;
  if (rel.keys.every((_, key) => used[key] === key) && hasIndex === Boolean(rel.setIndex)) return rel;
  const input = makeRel({
    ...rel,
    hint: undefined,
    keys: used.map((key) => rel.keys[key]),
    sets: rel.sets.map((set) => set.map((key) => used.indexOf(key))),
    setIndex: hasIndex ? (rel.setIndex ?? newColumn("", simpleType("i32"))) : undefined,
  });
  const outputs = rel.columns.map((column) => {
    if (input.columns.some(({ id }) => id === column.id)) return passThrough(column);
    return { column, expr: literal(column.type, column.id === rel.setIndex?.id ? 0 : null) };
  });
  return makeRel({ kind: "project", input, outputs, hint: rel.hint });
}

/**
 * Computes keys and arguments in a project below. Inline keys that are written alike would merge into one, and Acero
 * aggregates nothing but columns. A literal after the first argument is a setting, such as a separator, and stays.
 */
function overColumns(rel: Aggregate): Aggregate {
  const computed: Definition[] = [];
  const compute = (expr: Expr): Expr => {
    const definition = define(expr);
    computed.push(definition);
    return columnRef(definition.column);
  };
  const keyColumns = rel.keys.map(({ expr }) => (expr.kind === "column" ? expr.id : undefined));
  const keys = rel.keys.map(({ column, expr }, i) => ({
    column,
    expr: expr.kind === "column" && keyColumns.indexOf(expr.id) === i ? expr : compute(expr),
  }));
  const argument = (arg: Argument, i: number): Argument =>
    !isExpr(arg) || arg.kind === "column" || (arg.kind === "literal" && i > 0) ? arg : compute(arg);
  const measures = rel.measures.map((it) => ({ ...it, expr: { ...it.expr, args: it.expr.args.map(argument) } }));
  return computed.length === 0 ? rel : makeRel({ ...rel, input: appendColumns(rel.input, computed), keys, measures });
}

function sortThenFetch({ input, sorts, withTies: _, ...rest }: TopN): Rel {
  return makeRel({ ...rest, kind: "fetch", input: makeRel({ kind: "sort", input, sorts }) });
}

/** On the wire, an expand passes on the input columns beyond its fields. Here they are listed, and dropped above. */
function coveringInput(rel: Expand): Rel {
  const rest = rel.input.columns.slice(rel.fields.length).map((column) => define(columnRef(column)));
  const input = makeRel({ ...rel, fields: [...rel.fields, ...rest], hint: undefined });
  return { ...selectColumns(input, rel.columns), hint: rel.hint };
}

/** A reference has no field for annotations. */
function annotatedByProject({ hint, extension, commonExtension, ...input }: Reference): Rel {
  return { ...appendColumns(input, []), hint, extension, commonExtension };
}
