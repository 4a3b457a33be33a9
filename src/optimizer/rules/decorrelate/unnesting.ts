import { type Column, type ColumnId, columnIds, freshColumn } from "../../../plan/column.ts";
import type { Expr } from "../../../plan/expr.ts";
import { and, columnRef, literal, notDistinct } from "../../../plan/make-expr.ts";
import { appendColumns, define, makeRel, passThrough } from "../../../plan/make-rel.ts";
import type { Join, Rel, SetOperator, Values } from "../../../plan/rel.ts";
import { mapExprs, mapInputs } from "../../../plan/traverse-rel.ts";
import { relCanFail } from "../../analysis/can-fail.ts";
import { hasOrder, isPinned, seesInputOrder } from "../../analysis/row-order.ts";
import { coalesce, I64 } from "../../support/calls.ts";
import { type ColumnSet, substitute } from "../../support/exprs.ts";
import { forEachRow, isCorrelated, joinOn, leftHanded, referenceTo, withColumns } from "../../support/rels.ts";
import { rewriteUp } from "../../support/rewrite.ts";
import { aggregatePerBinding, type Bound, fetchPerBinding } from "./per-binding.ts";

export function sameBindings(first: readonly Column[], second: readonly Column[]): Expr[] {
  return first.map((column, i) => notDistinct(columnRef(column), columnRef(second[i])));
}

/** Rewrites a correlated relation to give its rows for every row of the domain, with that row's values beside them. */
export class Unnesting {
  private readonly outer: readonly Column[];
  private readonly outerIds: ColumnSet;
  private readonly domain: Rel;

  constructor(outer: readonly Column[], domain: Rel) {
    this.outer = outer;
    this.outerIds = columnIds(outer);
    this.domain = domain;
  }

  unnest(rel: Rel, orderIsSeen: boolean): Bound {
    if (!isCorrelated(rel, this.outerIds)) return this.withDomain(rel, orderIsSeen && hasOrder(rel));
    if (rel.kind === "values") return this.values(rel);
    if (rel.kind === "cross") return this.join(joinOn("inner", rel.left, rel.right, []), false);
    if (rel.kind === "join") return this.join(leftHanded(rel), orderIsSeen);
    if (rel.kind === "set") {
      const inputs = rel.inputs.map((input) => ({ ...this.unnest(input, false), columns: input.columns }));
      return this.combine(rel.operator, inputs, rel.columns);
    }
    const { input } = rel as Extract<Rel, { input: Rel }>;
    const { rel: unnested, bindings } = this.unnest(input, seesInputOrder(rel, orderIsSeen));
    const bound = this.bind(
      mapInputs(rel, () => unnested),
      bindings,
    );
    return this.perBinding(bound, bindings, orderIsSeen);
  }

  /** Makes an operator, whose input has the bindings, keep them apart and pass them on. */
  private perBinding(rel: Rel, bindings: readonly Column[], orderIsSeen: boolean): Bound {
    switch (rel.kind) {
      case "project":
        return { rel: makeRel({ ...rel, outputs: [...rel.outputs, ...bindings.map(passThrough)] }), bindings };
      case "expand": {
        const fields = bindings.map((column) => define(columnRef(column), column.name));
        return { rel: makeRel({ ...rel, fields: [...rel.fields, ...fields] }), bindings: fields.map((f) => f.column) };
      }
      case "window": {
        const calls = rel.calls.map(({ column, expr }) => ({
          column,
          expr: { ...expr, partitions: [...bindings.map(columnRef), ...expr.partitions] },
        }));
        return { rel: makeRel({ ...rel, calls }), bindings };
      }
      case "aggregate":
        return aggregatePerBinding(rel, bindings, referenceTo(this.domain));
      case "fetch":
      case "top_n":
        return { rel: fetchPerBinding(rel, bindings, orderIsSeen), bindings };
      default:
        return { rel, bindings };
    }
  }

  private bind(rel: Rel, bindings: readonly Column[]): Rel {
    const columns = new Map<ColumnId, Expr>(this.outer.map(({ id }, i) => [id, columnRef(bindings[i])]));
    return mapExprs(rel, (expr) => substitute(expr, columns));
  }

  private withDomain(rel: Rel, keepsOrder: boolean): Bound {
    const domain = referenceTo(this.domain);
    const join = joinOn("inner", this.unlessEmpty(rel), domain, []);
    return { rel: keepsOrder ? { ...join, buildSide: "right" } : join, bindings: domain.columns };
  }

  /** An uncorrelated part did not run at all without a left row. */
  private unlessEmpty(rel: Rel): Rel {
    if (!relCanFail(rel)) return rel;
    return forEachRow(makeRel({ kind: "fetch", input: referenceTo(this.domain), count: literal(I64, 1n) }), rel);
  }

  private values({ columns, rows }: Values): Bound {
    const inputs = rows.map((row) => {
      const domain = referenceTo(this.domain);
      const items = row.map((expr) => define(expr));
      const rel = this.bind(appendColumns(domain, items), domain.columns);
      return { rel, bindings: domain.columns, columns: items.map(({ column }) => column) };
    });
    return this.combine("union_all", inputs, columns);
  }

  private combine(
    operator: SetOperator,
    parts: readonly (Bound & { readonly columns: readonly Column[] })[],
    columns: readonly Column[],
  ): Bound {
    const bindings = this.outer.map(freshColumn);
    const inputs = parts.map((part) => withColumns(part.rel, [...part.columns, ...part.bindings]));
    return { rel: makeRel({ kind: "set", operator, inputs, columns: [...columns, ...bindings] }), bindings };
  }

  private join(join: Join, orderIsSeen: boolean): Bound {
    const free = join.type === "inner" && !join.lateral && !isPinned(join);
    if (free && !isCorrelated(join.left, this.outerIds) && isCorrelated(join.right, this.outerIds)) {
      return this.join({ ...join, left: join.right, right: join.left }, false);
    }
    const { rel: left, bindings } = this.unnest(join.left, orderIsSeen && isPinned(join));
    const rejoin = (right: Rel, same: readonly Expr[] = []): Join => ({
      ...join,
      left,
      right,
      condition: and([...same, join.condition]),
    });
    const finish = (joined: Join): Bound => ({ rel: this.bind(makeRel(joined), bindings), bindings });
    if (join.lateral) return finish(rejoin(rewriteUp(join.right, (rel) => this.bind(rel, bindings))));
    if (join.type !== "outer" && !isCorrelated(join.right, this.outerIds))
      return finish(rejoin(this.unlessEmpty(join.right)));
    const right = this.unnest(join.right, false);
    const joined = finish(rejoin(right.rel, sameBindings(bindings, right.bindings)));
    if (join.type !== "outer") return joined;
    const merged = bindings.map((column, i) =>
      define(coalesce(columnRef(column), columnRef(right.bindings[i])), column.name),
    );
    return { rel: appendColumns(joined.rel, merged), bindings: merged.map(({ column }) => column) };
  }
}
