import type { Column } from "../../plan/column.ts";
import type { Expr, SortKey } from "../../plan/expr.ts";
import { columnRef, conjuncts } from "../../plan/make-expr.ts";
import type { Aggregate, Definition, Fetch, Measure, Rel, TopN, Values } from "../../plan/rel.ts";
import type { Source } from "../../plan/source.ts";
import { mapSorts } from "../../plan/traverse-expr.ts";
import { formatExpr, formatMeasure, formatSortKey, type Naming } from "../format-expr.ts";
import { plainAggregateCall, plainExpr } from "./plain-expr.ts";

const MOST_ROWS_SHOWN = 3;

/** What a relation does, apart from its inputs. */
export function describeRel(rel: Rel, naming: Naming): { operator: string; details: string[] } {
  return { operator: operatorOf(rel), details: new Describer(naming).details(rel) };
}

function operatorOf(rel: Rel): string {
  switch (rel.kind) {
    case "join":
      return `${rel.lateral ? "lateral " : ""}${rel.type} join`;
    case "set":
      return rel.operator;
    case "write":
      return rel.operation;
    case "ddl":
      return `${rel.operation} ${rel.object}`;
    default:
      return rel.kind;
  }
}

function describeSource(source: Source): string {
  switch (source.kind) {
    case "table":
      return source.names.join(".");
    case "files":
      return source.items.map(({ uri }) => uri).join(", ");
    case "iceberg":
      return source.metadataUri;
    case "extension":
      return source.detail?.typeUrl ?? "an extension table";
  }
}

class Describer {
  private readonly naming: Naming;

  constructor(naming: Naming) {
    this.naming = naming;
  }

  details(rel: Rel): string[] {
    switch (rel.kind) {
      case "read":
        return [describeSource(rel.source)];
      case "values":
        return this.values(rel);
      case "filter":
        return this.condition(rel.condition);
      case "join":
        return [...this.condition(rel.condition), ...(rel.mark ? [`as ${this.column(rel.mark)}`] : [])];
      case "project":
        return this.definitions(rel.outputs);
      case "aggregate":
        return this.aggregate(rel);
      case "sort":
        return [this.sorts(rel.sorts)];
      case "fetch":
        return [this.bounds(rel)];
      case "top_n":
        return [`${this.bounds(rel)}${rel.withTies ? " with ties" : ""} by ${this.sorts(rel.sorts)}`];
      case "window":
        return this.definitions(rel.calls);
      case "expand":
        return rel.fields.map(({ column, expr }) => `${this.column(column)}: ${this.list([expr].flat(), " | ")}`);
      case "exchange":
        return [`${rel.distribution?.kind ?? "unspecified"} into ${rel.partitionCount}`];
      case "reference":
        return [this.naming.relation(rel.target)];
      case "extension":
        return rel.detail ? [rel.detail.typeUrl] : [];
      case "update": {
        const where = rel.condition ? [`where ${this.list([rel.condition])}`] : [];
        return [describeSource(rel.table), ...this.definitions(rel.assignments), ...where];
      }
      case "write":
      case "ddl":
        return [describeSource(rel.table)];
      case "cross":
      case "set":
        return [];
    }
  }

  private list(exprs: readonly Expr[], separator = ", "): string {
    return exprs.map((expr) => formatExpr(plainExpr(expr), this.naming)).join(separator);
  }

  private column(column: Column): string {
    return this.list([columnRef(column)]);
  }

  /** A line for each conjunct. */
  private condition(condition: Expr): string[] {
    const terms = conjuncts(condition).map((term) => this.list([term]));
    return terms.map(
      (term, i) => `${i > 0 ? "and " : ""}${terms.length > 1 && / or /.test(term) ? `(${term})` : term}`,
    );
  }

  private definitions(definitions: readonly Definition[]): string[] {
    return definitions
      .filter(
        ({ column, expr }) => expr.kind !== "column" || this.naming.column(expr.id) !== this.naming.column(column.id),
      )
      .map(({ column, expr }) => `${this.column(column)}: ${this.list([expr])}`);
  }

  private values({ rows }: Values): string[] {
    const shown = rows.slice(0, MOST_ROWS_SHOWN).map((row) => `(${this.list(row)})`);
    const more = rows.length > shown.length ? ` and ${rows.length - shown.length} more` : "";
    return [rows.length > 0 ? `${shown.join(", ")}${more}` : "no rows"];
  }

  private aggregate({ keys, sets, measures }: Aggregate): string[] {
    const grouping = sets.map((set) => this.list(set.map((key) => keys[key].expr)));
    const by = sets.length > 1 ? [`by sets (${grouping.join("), (")})`] : keys.length > 0 ? [`by ${grouping[0]}`] : [];
    return [...by, ...measures.map((measure) => `${this.column(measure.column)}: ${this.measure(measure)}`)];
  }

  private measure({ column, expr, filter }: Measure): string {
    return formatMeasure({ column, expr: plainAggregateCall(expr), filter: filter && plainExpr(filter) }, this.naming);
  }

  private sorts(sorts: readonly SortKey[]): string {
    return mapSorts(sorts, plainExpr)
      .map((key) => formatSortKey(key, this.naming))
      .join(", ");
  }

  private bounds({ count, offset }: Fetch | TopN): string {
    const spell = (bound: Expr): string => (bound.kind === "literal" ? String(bound.value) : this.list([bound]));
    return `${count ? spell(count) : "all"}${offset ? ` offset ${spell(offset)}` : ""}`;
  }
}
