import type { ColumnId } from "../../plan/column.ts";
import { type Expr, type Invocation, isExpr } from "../../plan/expr.ts";
import type { Graph } from "../../plan/graph.ts";
import type { Rel } from "../../plan/rel.ts";
import { childrenOf } from "../../plan/traverse-expr.ts";
import { visitAllRels } from "../../plan/traverse-rel.ts";

/** What computed columns would best be called. Plans name only their results, so those names are carried down. */
export class Wishes {
  private readonly names = new Map<ColumnId, string>();
  private readonly results = new Map<Rel, readonly string[]>();

  constructor({ trees }: Graph) {
    for (const { rel, output } of trees.toReversed()) {
      if (output?.length === rel.columns.length) {
        const names = output.map(({ name }) => name);
        for (const [i, { id }] of rel.columns.entries()) this.wish(id, names[i]);
        this.results.set(lastToName(rel), names);
      }
      visitAllRels(rel, (inner) => this.carryDown(inner));
    }
  }

  nameOf(id: ColumnId): string | undefined {
    return this.names.get(id);
  }

  /** The names of the plan's result, if nothing after this relation changes the columns. */
  resultNames(rel: Rel): readonly string[] | undefined {
    return this.results.get(rel);
  }

  private wish(id: ColumnId, name: string | undefined): void {
    if (name && !this.names.has(id)) this.names.set(id, name);
  }

  private carryDown(rel: Rel): void {
    const sources = rel.kind === "set" ? rel.inputs : rel.kind === "reference" ? [rel.target] : [];
    for (const { columns } of sources) {
      for (const [i, { id }] of columns.entries()) this.wish(id, this.nameOf(rel.columns[i].id));
    }
    for (const { column, expr } of rel.kind === "project" ? rel.outputs : rel.kind === "aggregate" ? rel.keys : []) {
      if (expr.kind === "column") this.wish(expr.id, this.nameOf(column.id));
    }
    for (const { column, expr } of rel.kind === "aggregate" ? rel.measures : []) {
      const name = this.nameOf(column.id);
      if (name && expr.args[0]?.kind === "column") this.wish(expr.args[0].id, `${name}_input`);
    }
  }
}

function lastToName(rel: Rel): Rel {
  const keepsColumns = "input" in rel && rel.columns === rel.input.columns;
  return keepsColumns ? lastToName(rel.input) : rel;
}

const MOST_CHARACTERS = 40;

/** A name from what an expression does, such as `sum_price`. */
export function describe(expr: Expr | Invocation, nameOf: (id: ColumnId) => string | undefined): string {
  const operands = "fn" in expr ? expr.args.filter(isExpr) : childrenOf(expr);
  const subject = "kind" in expr && expr.kind === "column" ? nameOf(expr.id) : firstColumn(operands, nameOf);
  if (!("fn" in expr)) return (expr.kind !== "if" && subject) || "value";
  const choice = expr.args.find((arg) => arg.kind === "enum");
  const verb = expr.fn.name === "extract" && choice ? choice.value.toLowerCase() : expr.fn.name;
  return subject && verb.length + subject.length < MOST_CHARACTERS ? `${verb}_${subject}` : verb;
}

function firstColumn(exprs: readonly Expr[], nameOf: (id: ColumnId) => string | undefined): string | undefined {
  for (const expr of exprs) {
    const name = expr.kind === "column" ? nameOf(expr.id) : firstColumn(childrenOf(expr), nameOf);
    if (name) return name;
  }
  return undefined;
}
