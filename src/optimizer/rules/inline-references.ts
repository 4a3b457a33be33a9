import { columnRef } from "../../plan/make-expr.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Rel } from "../../plan/rel.ts";
import { referencesIn, rewriteTrees, rewriteUp, treesOf } from "../support/rewrite.ts";

/** A shared relation with only one use takes that use's place, where filters can reach it and it can stream. */
export function inlineSoleReferences(root: Rel): Rel {
  const references = treesOf(root).flatMap((tree) => referencesIn(tree));
  const uses = new Map<Rel, number>();
  for (const { target } of references) uses.set(target, (uses.get(target) ?? 0) + 1);
  // Targets are replaced on the way, so a use is known by its columns.
  const sole = new Set(references.filter(({ target }) => uses.get(target) === 1).map(({ columns }) => columns));
  if (sole.size === 0) return root;
  const inline = (rel: Rel): Rel => {
    if (rel.kind !== "reference" || !sole.has(rel.columns)) return rel;
    const outputs = rel.columns.map((column, i) => ({ column, expr: columnRef(rel.target.columns[i]) }));
    return makeRel({ kind: "project", input: rel.target, outputs });
  };
  return rewriteTrees(root, (tree) => rewriteUp(tree, inline));
}
