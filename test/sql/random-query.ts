import type { Rel } from "../../src/plan/rel.ts";
import { type Query, randomQuery } from "../differential/generate/index.ts";

/** A random plan for a SQL engine, whose tables have no order of their own. */
export function sqlQuery(seed: number): Query {
  const query = randomQuery(seed, { sqlOnly: true });
  return { ...query, ordered: query.ordered && isSorted(query.root) };
}

function isSorted(rel: Rel): boolean {
  return rel.kind === "sort" || ("input" in rel && isSorted(rel.input));
}
