import { makeRel } from "../../plan/make-rel.ts";
import type { Rel } from "../../plan/rel.ts";
import { constantBounds } from "../analysis/row-bounds.ts";
import { noRows } from "../support/rels.ts";

/** A fetch goes below projects, which then compute fewer rows, and joins a sort that it meets as a top-N. */
export function fuseFetch(rel: Rel): Rel {
  const bounds = rel.kind === "fetch" && constantBounds(rel);
  if (!bounds) return rel;
  const { input, offset, count, path } = rel;
  if (bounds.count === 0) return noRows(rel.columns);
  if (bounds.count === Infinity) return bounds.offset === 0 ? input : rel;
  if (input.kind === "project") return makeRel({ ...input, input: fuseFetch(makeRel({ ...rel, input: input.input })) });
  if (input.kind !== "sort") return rel;
  return makeRel({ kind: "top_n", input: input.input, sorts: input.sorts, offset, count, withTies: false, path });
}
