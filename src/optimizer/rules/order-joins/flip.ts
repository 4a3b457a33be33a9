import { columnRef } from "../../../plan/make-expr.ts";
import { define, makeRel } from "../../../plan/make-rel.ts";
import type { Join, Rel } from "../../../plan/rel.ts";
import { isPinned } from "../../analysis/row-order.ts";
import { ranking } from "../../support/calls.ts";
import { flipJoin } from "../../support/rels.ts";

/** Whether building on the left would lose an order that is promised. A semi, anti or mark join keeps it either way. */
export function flipLosesOrder(join: Join): boolean {
  return isPinned(join) && !/semi|anti|mark/.test(join.type);
}

/** The same rows from a join that builds on what was its left. */
export function buildOnLeft(join: Join): Rel {
  if (!flipLosesOrder(join)) return flipJoin(join);
  const place = define(ranking("row_number", [], []), "place");
  const left = makeRel({ kind: "window", input: join.left, calls: [place] });
  const input = flipJoin({ ...join, left, buildSide: undefined });
  return makeRel({ kind: "sort", input, sorts: [{ expr: columnRef(place.column), order: "asc_nulls_last" }] });
}
