import type { Tree } from "../../plan/graph.ts";
import type { Rel } from "../../plan/rel.ts";
import { visitExpr } from "../../plan/traverse-expr.ts";
import { exprsOf, inputsOf } from "../../plan/traverse-rel.ts";
import { formatType } from "../../types/format-type.ts";
import { describeRel } from "./describe.ts";
import { namingFor } from "./naming.ts";

export interface Measurement {
  readonly rows: number;
  /** The operator's own time, without that of its inputs. */
  readonly milliseconds: number;
}

/** One operator, as plain text and data that a terminal or a page can draw. */
export interface ExplainedOperator {
  /** What others call it, if it is a shared relation or the top of a subquery. */
  readonly name?: string;
  /** Such as `filter` or `left_semi join`. */
  readonly operator: string;
  /** Its settings and expressions, in the syntax of YAML plans. */
  readonly details: readonly string[];
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  readonly measured?: Measurement;
  /** Where the plan has it. */
  readonly path?: string;
  readonly inputs: readonly ExplainedOperator[];
  readonly subqueries: readonly ExplainedOperator[];
  /** The name of the shared relation that it reads. */
  readonly uses?: string;
}

/** The operator trees of a plan: each shared relation once, before its uses, and the roots. */
export function explain(trees: readonly Tree[], measurements?: ReadonlyMap<Rel, Measurement>): ExplainedOperator[] {
  const naming = namingFor(trees);
  const explained = new Map<Rel, ExplainedOperator>();
  const shared = new Set<Rel>();

  const explainTree = (rel: Rel): void => {
    if (!explained.has(rel)) explained.set(rel, explainRel(rel));
  };
  const explainRel = (rel: Rel): ExplainedOperator => {
    if (rel.kind === "reference") {
      explainTree(rel.target);
      shared.add(rel.target);
    }
    return {
      ...describeRel(rel, naming),
      columns: rel.columns.map(({ id, type }) => ({ name: naming.column(id), type: formatType(type) })),
      measured: measurements?.get(rel),
      path: rel.path,
      inputs: inputsOf(rel).map(explainRel),
      subqueries: subqueriesOf(rel).map((inner) => ({ name: naming.relation(inner), ...explainRel(inner) })),
      uses: rel.kind === "reference" ? naming.relation(rel.target) : undefined,
    };
  };

  for (const { rel } of trees) explainTree(rel);
  return [...explained].map(([rel, top]) => {
    const output = trees.find((tree) => tree.rel === rel)?.output;
    const columns = output?.map(({ name, type }) => ({ name, type: formatType(type) })) ?? top.columns;
    return { ...top, columns, name: shared.has(rel) ? naming.relation(rel) : undefined };
  });
}

function subqueriesOf(rel: Rel): Rel[] {
  const found = new Set<Rel>();
  for (const expr of exprsOf(rel)) visitExpr(expr, (node) => node.kind === "subquery" && found.add(node.rel));
  return [...found];
}

export function formatMeasurement({ rows, milliseconds }: Measurement): string {
  return `${rows.toLocaleString("en-US")} ${rows === 1 ? "row" : "rows"}, ${milliseconds.toFixed(1)} ms`;
}
