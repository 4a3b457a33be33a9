import { unsupported } from "../../errors.ts";
import { type ColumnId, columnIds, newColumn, nullableColumn } from "../../plan/column.ts";
import { type Branch, type Call, type Expr, isExpr, type LambdaCall, type Subquery } from "../../plan/expr.ts";
import { and, columnRef, compare, isNull, literal, not, TRUE } from "../../plan/make-expr.ts";
import { appendColumns, define, makeRel } from "../../plan/make-rel.ts";
import type { Join, Rel } from "../../plan/rel.ts";
import { mapChildren, someExpr } from "../../plan/traverse-expr.ts";
import { simpleType } from "../../types/type.ts";
import { canFail, relCanFail } from "../analysis/can-fail.ts";
import { hasAtMostOneRow } from "../analysis/row-bounds.ts";
import { countRows, I64, isNotNull, onlyWhere, truthTest } from "../support/calls.ts";
import { refersTo, standardName } from "../support/exprs.ts";
import { filterBy, forEachRow, groupBy, isCorrelated, oneRow } from "../support/rels.ts";

export function hasSubquery(expr: Expr): boolean {
  return someExpr(expr, (node) => node.kind === "subquery");
}

/** For each lazy function, when it goes on past an argument. */
const GOES_ON = new Map<string | undefined, (argument: Expr) => Expr>([
  ["and", (argument) => truthTest("is_not_false", argument)],
  ["or", (argument) => truthTest("is_not_true", argument)],
  ["coalesce", isNull],
]);

/** Joins the subqueries of expressions onto the relation that they are evaluated over, and puts columns in their place. */
export class SubqueryJoins {
  /** The input, with a join for each subquery so far. */
  rel: Rel;
  /** Whether a conjunct has dropped rows, so that even an uncorrelated subquery must wait for a row before it fails. */
  awaitsRows = false;
  private readonly lowerSubquery: (rel: Rel) => Rel;
  private readonly keepsOrder: boolean;
  /** What holds for the rows that reach the expression at hand. None of these is ever null. */
  private readonly guards: Expr[] = [];
  private readonly lambdaParameters = new Set<ColumnId>();

  constructor(input: Rel, lowerSubquery: (rel: Rel) => Rel, keepsOrder = false) {
    this.rel = input;
    this.lowerSubquery = lowerSubquery;
    this.keepsOrder = keepsOrder;
  }

  /** Rewrites an expression that is evaluated only for the rows that meet `condition`. */
  rewriteWhere(condition: Expr, expr: Expr): Expr {
    this.guards.push(truthTest("is_true", condition));
    const rewritten = this.rewrite(expr);
    this.guards.pop();
    return rewritten;
  }

  rewrite(expr: Expr): Expr {
    const depth = this.guards.length;
    const rewritten = this.rewriteNode(expr);
    this.guards.length = depth;
    return rewritten;
  }

  private rewriteNode(expr: Expr): Expr {
    switch (expr.kind) {
      case "subquery":
        return this.subquery(expr);
      case "call":
        return this.call(expr);
      case "if":
        return { ...expr, branches: this.branches(expr.branches), otherwise: this.rewrite(expr.otherwise) };
      case "switch": {
        const input = this.rewrite(expr.input);
        return {
          ...expr,
          input,
          branches: this.branches(expr.branches, input),
          otherwise: this.rewrite(expr.otherwise),
        };
      }
      case "lambda_call":
        return hasSubquery(expr) ? this.inline(expr) : expr;
      case "lambda":
        for (const { id } of expr.parameters) this.lambdaParameters.add(id);
        return { ...expr, body: this.rewrite(expr.body) };
      default:
        return mapChildren(expr, (child) => this.rewrite(child));
    }
  }

  private call(call: Call): Expr {
    const goesOn = GOES_ON.get(standardName(call));
    const args = call.args.map((arg) => {
      if (!isExpr(arg)) return arg;
      const rewritten = this.rewrite(arg);
      if (goesOn) this.guards.push(goesOn(rewritten));
      return rewritten;
    });
    return { ...call, args };
  }

  private branches(branches: readonly Branch[], input?: Expr): Branch[] {
    return branches.map((branch) => {
      const when = this.rewrite(branch.when);
      const taken = input ? compare("equal", input, when) : when;
      const result = this.rewriteWhere(taken, branch.result);
      this.guards.push(truthTest("is_not_true", taken));
      return { when, result };
    });
  }

  /** The parameters of a lambda that is called on the spot become columns, which a subquery can refer to. */
  private inline({ lambda, args }: LambdaCall): Expr {
    const definitions = args.map((arg, i) => ({ column: lambda.parameters[i], expr: this.operand(arg) }));
    this.rel = appendColumns(this.rel, definitions);
    return this.rewrite(lambda.body);
  }

  /** An expression that is moved out of its branch. */
  private operand(expr: Expr): Expr {
    if (refersTo(expr, this.lambdaParameters)) throw perItemSubquery(expr);
    const rewritten = this.rewrite(expr);
    return this.guards.length > 0 && canFail(rewritten) ? onlyWhere(this.guard(), rewritten) : rewritten;
  }

  private guard(): Expr {
    return and(this.guards.filter((guard) => !refersTo(guard, this.lambdaParameters)));
  }

  private subquery(subquery: Subquery): Expr {
    if (refersTo(subquery, this.lambdaParameters)) throw perItemSubquery(subquery);
    const needles = subquery.needles
      .map((needle) => this.operand(needle))
      .map((needle) => (canFail(needle) ? this.column(needle, "needle") : needle));
    const { test, path } = subquery;
    const rel = this.lowerSubquery(subquery.rel);
    const values = rel.columns.map(columnRef);
    switch (test.kind) {
      case "scalar":
        return this.scalar(rel, path);
      case "exists":
        return this.mark(rel, TRUE);
      case "unique":
        return not(this.mark(duplicatesOf(rel), TRUE));
      case "in":
        return this.mark(rel, and(needles.map((needle, i) => compare("equal", needle, values[i]))));
      case "any":
        return this.mark(rel, compare(test.comparison, needles[0], values[0]));
      case "all": {
        if (test.comparison === "not_equal") return not(this.mark(rel, compare("equal", needles[0], values[0])));
        return not(this.mark(rel, not(compare(test.comparison, needles[0], values[0]))));
      }
    }
  }

  private scalar(rel: Rel, path: string | undefined): Expr {
    const manyRows = !hasAtMostOneRow(rel);
    // Only matches count against a single join, so its condition can hold the guard.
    const condition = manyRows && !relCanFail(rel) ? this.guardColumn() : TRUE;
    this.join(rel, { type: "left_single", condition, path }, manyRows || relCanFail(rel));
    return columnRef(nullableColumn(rel.columns[0]));
  }

  private mark(rel: Rel, condition: Expr): Expr {
    const mark = newColumn("found", simpleType("boolean", true));
    this.join(rel, { type: "left_mark", condition, mark }, relCanFail(rel));
    return columnRef(mark);
  }

  private join(rel: Rel, fields: Pick<Join, "type" | "condition" | "mark" | "path">, mayFail: boolean): void {
    const guarded = this.guards.length > 0 && relCanFail(rel);
    const right = guarded ? forEachRow(filterBy(oneRow(), [this.guardColumn()]), rel) : rel;
    const lateral = (this.awaitsRows && mayFail) || isCorrelated(right, columnIds(this.rel.columns));
    const buildSide = this.keepsOrder ? "right" : undefined;
    this.rel = makeRel({ kind: "join", ...fields, left: this.rel, right, lateral, buildSide });
  }

  private guardColumn(): Expr {
    return this.guards.length === 0 ? TRUE : this.column(this.guard(), "taken");
  }

  private column(expr: Expr, name: string): Expr {
    const definition = define(expr, name);
    this.rel = appendColumns(this.rel, [definition]);
    return columnRef(definition.column);
  }
}

/** The rows that stand more than once. As in SQL, a row with a null is like no other. */
function duplicatesOf(rel: Rel): Rel {
  const values = rel.columns.map(columnRef);
  const copies = define(countRows(), "copies");
  const keys = values.map((value) => define(value));
  const counted = groupBy(filterBy(rel, values.map(isNotNull)), keys, [copies]);
  return filterBy(counted, [compare("gt", columnRef(copies.column), literal(I64, 1n))]);
}

function perItemSubquery({ path }: Expr): Error {
  return unsupported("a subquery that depends on the items of a list", {
    path,
    hint: "Move the subquery out of the lambda, or keep it from using the lambda's parameters.",
  });
}
