import type { Expr, Subquery, SubqueryTest } from "../../../src/plan/expr.ts";
import { and, columnRef, compare, not } from "../../../src/plan/make-expr.ts";
import { define, makeRel } from "../../../src/plan/make-rel.ts";
import type { Rel } from "../../../src/plan/rel.ts";
import { COMPARISONS, randomColumn, randomExpr } from "./exprs.ts";
import { randomMeasure } from "./measures.ts";
import { limited, randomRel } from "./rels.ts";
import { type Made, nested, over, type Scope } from "./scope.ts";
import { type Kind, randomKind, TYPES } from "./tables.ts";

/** A relation that may refer to the scope's columns anywhere, and mostly does in a filter at its top. */
export function randomCorrelated(scope: Scope): Made {
  const { random } = scope;
  const inner = nested(scope);
  // Half have no other correlation, as most real ones do.
  const made = randomRel(random.flag() ? inner : { ...inner, outer: [] }, random.pick([0, 0, 1, 2]));
  const count = random.pick([0, 1, 1, 1, 2]);
  const links = random.several(count, count, () => {
    const kind = randomKind(random);
    const own = randomColumn({ ...over(inner, made), outer: [] }, kind);
    return compare(random.below(4) > 0 ? "equal" : random.pick(COMPARISONS), own, randomColumn(inner, kind));
  });
  return links.length > 0
    ? { ...made, rel: makeRel({ kind: "filter", input: made.rel, condition: and(links) }) }
    : made;
}

export function selecting(scope: Scope, input: Made, kinds: readonly Kind[]): Rel {
  const own = over(scope, input);
  const plain = (kind: Kind) => randomColumn({ ...own, outer: [] }, kind);
  const outputs = kinds.map((kind) => define(scope.random.below(3) > 0 ? plain(kind) : randomExpr(own, kind, 1)));
  return makeRel({ kind: "project", input: input.rel, outputs });
}

function subquery(test: SubqueryTest, rel: Rel, needles: readonly Expr[] = []): Subquery {
  const type = test.kind === "scalar" ? { ...rel.columns[0].type, nullable: true } : TYPES.boolean;
  return { kind: "subquery", type, test, rel, needles };
}

export function randomSubqueryTest(scope: Scope): Expr {
  const { random } = scope;
  const input = randomCorrelated(scope);
  const comparing = (test: SubqueryTest, kinds: Kind[]) => {
    const needles = kinds.map((kind) => randomExpr(scope, kind, 1));
    return subquery(test, selecting(nested(scope), input, kinds), needles);
  };
  const test = random.oneOf(
    () => subquery({ kind: "exists" }, input.rel),
    () => subquery({ kind: "exists" }, random.flag() ? input.rel : limited(scope, input).rel),
    () =>
      subquery({ kind: scope.sqlOnly ? "exists" : "unique" }, selecting(nested(scope), input, [randomKind(random)])),
    () => comparing({ kind: "in" }, [randomKind(random)]),
    () => comparing({ kind: "in" }, scope.sqlOnly ? ["i32"] : ["i32", randomKind(random)]),
    () => comparing({ kind: random.pick(["any", "all"]), comparison: random.pick(COMPARISONS) }, [randomKind(random)]),
  );
  return random.below(3) === 0 ? not(test) : test;
}

/** It has one row at most, unless no row gets to it. */
export function randomScalarSubquery(scope: Scope, kind: Kind): Expr {
  const { random } = scope;
  const inner = nested(scope);
  const aggregated = (): Made => {
    const input = randomCorrelated(scope);
    const measures = [randomMeasure(over(inner, input), kind)];
    const rel = makeRel({ kind: "aggregate", input: input.rel, keys: [], sets: [[]], measures });
    return { rel, nonZero: new Set(), ordered: true };
  };
  const lookedUp = (): Made => {
    const table = randomRel(inner, 0, "read");
    const condition = compare("equal", columnRef(table.rel.columns[0]), randomColumn(inner, "i32"));
    return { ...table, rel: makeRel({ kind: "filter", input: table.rel, condition }) };
  };
  const many = () => randomCorrelated(scope);
  const input = random.oneOf(
    aggregated,
    aggregated,
    lookedUp,
    scope.unreachable ? many : () => limited(scope, many(), 1),
  );
  return subquery({ kind: "scalar" }, selecting(inner, input, [kind]));
}
