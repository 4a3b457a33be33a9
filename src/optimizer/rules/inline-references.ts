import { columnRef } from "../../plan/make-expr.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Rel } from "../../plan/rel.ts";
import { referencesIn, rewriteTrees, rewriteUp, treesOf } from "../support/rewrite.ts";

/** A shared relation with only one use takes that use's place, where filters can reach it and it can stream. */
export function inlineSoleReferences(root: Rel): Rel {
  const uses = new Map<Rel, number>();
  for (const { target } of treesOf(root).flatMap((tree) => referencesIn(tree))) {
    uses.set(target, (uses.get(target) ?? 0) + 1);
  }
  if (![...uses.values()].includes(1)) return root;
  const sole = new Set<Rel>();
  const inline = (rel: Rel): Rel => {
    if (rel.kind !== "reference" || !sole.has(rel.target)) return rel;
    const outputs = rel.columns.map((column, i) => ({ column, expr: columnRef(rel.target.columns[i]) }));
    return makeRel({ kind: "project", input: rel.target, outputs });
  };
  return rewriteTrees(root, (tree, original) => {
    const inlined = rewriteUp(tree, inline);
    if (uses.get(original) === 1) sole.add(inlined);
    return inlined;
  });
}
