import type { ColumnId } from "../plan/column.ts";
import type { Expr, SortKey } from "../plan/expr.ts";
import type { Measure, Rel } from "../plan/rel.ts";
import { Extensions } from "./spell/extensions.ts";
import { nameSyntax } from "./spell/make-syntax.ts";
import { type Names, Speller } from "./spell/speller.ts";
import { render } from "./syntax/layout.ts";
import { printSyntax } from "./syntax/print.ts";
import { sortLayout } from "./syntax/print-call.ts";

/** What to call the things that an expression refers to. Names are quoted where they need it. */
export interface Naming {
  column(id: ColumnId): string;
  relation(rel: Rel): string;
}

/** One line, in the grammar of YAML plans. */
export function formatExpr(expr: Expr, naming: Naming): string {
  return printSyntax(spellerFor(naming).spell(expr));
}

export function formatMeasure(measure: Measure, naming: Naming): string {
  return printSyntax(spellerFor(naming).measure(measure));
}

export function formatSortKey(key: SortKey, naming: Naming): string {
  return render(sortLayout(spellerFor(naming).sortKey(key)));
}

function spellerFor(naming: Naming): Speller {
  return new Speller(namesOf(naming, new Map()), new Extensions());
}

function namesOf(naming: Naming, parameters: ReadonlyMap<ColumnId, string>): Names {
  return {
    column: (id) => nameSyntax(parameters.get(id) ?? naming.column(id)),
    isQualified: () => false,
    relation: (rel) => naming.relation(rel),
    within: (added) => {
      const named = added.map(({ id, name }, i) => [id, name || `x${parameters.size + i + 1}`] as const);
      return namesOf(naming, new Map([...parameters, ...named]));
    },
  };
}
