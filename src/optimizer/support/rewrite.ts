import type { Reference, Rel } from "../../plan/rel.ts";
import { inputsOf, mapInputs, type RelMapper } from "../../plan/traverse-rel.ts";
import { withColumns } from "./rels.ts";

/** Whether the relation takes its inputs' columns by position. Any other copes with more of them, in any order. */
export function readsByPosition(rel: Rel): boolean {
  return rel.kind === "set" || rel.kind === "extension" || rel.kind === "write" || rel.kind === "ddl";
}

/** Replaces the inputs with relations that have at least their columns. */
export function rewriteInputs(rel: Rel, rewrite: RelMapper): Rel {
  return mapInputs(rel, readsByPosition(rel) ? (input) => withColumns(rewrite(input), input.columns) : rewrite);
}

/** Applies a rule from the leaves up. It may add columns and reorder them. */
export function rewriteUp(rel: Rel, rule: RelMapper): Rel {
  return rule(rewriteInputs(rel, (input) => rewriteUp(input, rule)));
}

/** The references in one tree. */
export function referencesIn(rel: Rel, found: Reference[] = []): Reference[] {
  if (rel.kind === "reference") found.push(rel);
  for (const input of inputsOf(rel)) referencesIn(input, found);
  return found;
}

/** The shared relations and then the root, each after those that it refers to. */
export function treesOf(root: Rel): Rel[] {
  const trees = new Set<Rel>();
  const enter = (tree: Rel): void => {
    if (trees.has(tree)) return;
    for (const { target } of referencesIn(tree)) enter(target);
    trees.add(tree);
  };
  enter(root);
  return [...trees];
}

/** Runs a pass once on each shared relation and on the root. Each keeps its columns, and stays shared. */
export function rewriteTrees(root: Rel, pass: (tree: Rel, original: Rel) => Rel): Rel {
  const rewritten = new Map<Rel, Rel>();
  const relink = (rel: Rel): Rel => {
    const target = rel.kind === "reference" && rewritten.get(rel.target);
    return target && target !== rel.target ? { ...rel, target } : rel;
  };
  for (const tree of treesOf(root)) {
    const linked = rewritten.size > 0 ? rewriteUp(tree, relink) : tree;
    rewritten.set(tree, withColumns(pass(linked, tree), tree.columns));
  }
  return rewritten.get(root) ?? root;
}
