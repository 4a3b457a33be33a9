import { limitError } from "../../errors.ts";
import type { Expr } from "../../plan/expr.ts";
import { MAX_COLUMNS, MAX_DEPTH, MAX_NODES, MAX_SUBQUERIES, tooDeep, tooManyNodes } from "../../plan/limits.ts";
import type { Rel } from "../../plan/rel.ts";
import { childrenOf } from "../../plan/traverse-expr.ts";
import { exprsOf, inputsOf } from "../../plan/traverse-rel.ts";

/** What a step counts for beside its columns: it costs about as much to read as this many parts of an expression. */
const STEP_WEIGHT = 40;

/** Holds a plan to the limits of all plans while it is read. Each use of a named relation is a copy, and counts. */
export class Budget {
  private nodes = 0;
  private depth = 0;
  private subqueries = 0;
  private readonly heights = new WeakMap<Rel, number>();

  /** Counts a part that is being read within another, until `leave`. */
  enter(): void {
    this.spend(1);
    if (++this.depth > MAX_DEPTH) throw tooDeep();
  }

  leave(): void {
    this.depth--;
  }

  spend(nodes: number): void {
    this.nodes += nodes;
    if (this.nodes > MAX_NODES) throw tooManyNodes();
  }

  addSubquery(): void {
    if (++this.subqueries <= MAX_SUBQUERIES) return;
    throw limitError(`the plan has more than ${MAX_SUBQUERIES} subqueries`, { hint: "Write some as joins." });
  }

  addStep(rel: Rel): void {
    this.spend(STEP_WEIGHT + rel.columns.length);
    if (rel.columns.length > MAX_COLUMNS) throw limitError(`a relation has more than ${MAX_COLUMNS} columns`);
    if (this.heightOf(rel) > MAX_DEPTH) throw tooDeep();
  }

  private heightOf(rel: Rel): number {
    let height = this.heights.get(rel);
    if (height === undefined) {
      const inputs = rel.kind === "reference" ? [rel.target] : inputsOf(rel);
      height = 1 + Math.max(this.tallest(exprsOf(rel)), greatest(inputs.map((input) => this.heightOf(input))));
      this.heights.set(rel, height);
    }
    return height;
  }

  private tallest(exprs: readonly Expr[]): number {
    return greatest(
      exprs.map(
        (expr) => 1 + Math.max(this.tallest(childrenOf(expr)), expr.kind === "subquery" ? this.heightOf(expr.rel) : 0),
      ),
    );
  }
}

function greatest(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => Math.max(a, b), 0);
}
