import { appendColumns, define } from "../../../src/plan/make-rel.ts";
import type { Rel } from "../../../src/plan/rel.ts";
import { Random } from "../../support/arbitrary-graph/random.ts";
import { randomRel } from "./rels.ts";
import { type Made, over, type Scope } from "./scope.ts";
import { randomScalarSubquery, randomSubqueryTest } from "./subqueries.ts";
import { randomKind, randomTable, type Table } from "./tables.ts";

export interface Query {
  readonly tables: readonly Table[];
  readonly shared: readonly Rel[];
  readonly root: Rel;
  /** Whether the order of the rows is defined. */
  readonly ordered: boolean;
}

/**
 * A plan and its tables. It raises no error as written, and has one right answer but for the sign of a zero.
 * With `sqlOnly` it leans on nothing that a SQL engine is free to do otherwise, guarded divisions aside.
 */
export function randomQuery(seed: number, { sqlOnly = false } = {}): Query {
  const random = new Random(seed);
  const tables = ["t", "u", "v"].map((name) => randomTable(random, name));
  const scope = (relations: number, shared: readonly Rel[]): Scope => ({
    random,
    tables,
    shared,
    sqlOnly,
    budget: { relations },
    columns: [],
    outer: [],
    nonZero: new Set(),
    unreachable: false,
  });
  const shared = random.several(0, 1, () => randomRel(scope(3, []), 1).rel);
  const { rel, ordered } = random.oneOf(
    () => randomRel(scope(3 + random.below(10), shared), 1 + random.below(4)),
    () => subqueryValues(scope(3 + random.below(5), shared)),
  );
  return { tables, shared, root: rel, ordered };
}

/** Shows what subqueries give for each row. Deep in a plan, a wrong value is mostly filtered away or unused. */
function subqueryValues(scope: Scope): Made {
  const { random } = scope;
  const input = randomRel(scope, random.pick([0, 0, 1]));
  const own = over(scope, input);
  const values = [randomSubqueryTest(own), randomScalarSubquery(own, random.pick(["i64", randomKind(random)]))];
  const definitions = values.map((value) => define(value));
  return { ...input, rel: appendColumns(input.rel, definitions) };
}
