import { outerColumns } from "../../plan/free-columns.ts";
import type { Rel } from "../../plan/rel.ts";
import { exprsOf, inputsOf } from "../../plan/traverse-rel.ts";
import { Fingerprints } from "../analysis/fingerprint.ts";
import { referenceTo, skipSelections } from "../support/rels.ts";
import { rewriteInputs, rewriteTrees } from "../support/rewrite.ts";
import { inlineSoleReferences } from "./inline-references.ts";
import { callsUserFunction } from "./merge-projects.ts";

/**
 * Producers write out a common table expression at each use. Where copies are still the same after their filters
 * have gone in, and their result is cheaper to keep than to compute, one of them serves all.
 */
export function shareRepeats(root: Rel): Rel {
  const shared = rewriteTrees(root, shareWithinTree);
  // The parts of a repeated relation are repeated too, until it is shared.
  return shared === root ? root : inlineSoleReferences(shared);
}

function shareWithinTree(tree: Rel): Rel {
  const candidates: Rel[] = [];
  collectCandidates(tree, candidates);
  const firstCopies = new Map<Rel, Rel>();
  const fingerprints = new Fingerprints();
  const alike = repeats(candidates, (rel) => fingerprints.outline(rel)).flat();
  for (const copies of repeats(alike, (rel) => fingerprints.of(rel))) {
    if (outerColumns(copies[0]).size === 0) for (const copy of copies) firstCopies.set(copy, copies[0]);
  }
  const targets = new Map<Rel, Rel>();
  const share = (rel: Rel): Rel => {
    const first = firstCopies.get(rel);
    if (!first) return rewriteInputs(rel, share);
    const target = targets.get(first) ?? rewriteInputs(first, share);
    targets.set(first, target);
    return referenceTo(target, rel.columns);
  };
  return firstCopies.size > 0 ? share(tree) : tree;
}

/** Returns whether the relation is sure to give the same rows each time. */
function collectCandidates(rel: Rel, candidates: Rel[]): boolean {
  const inputs = inputsOf(rel).map((input) => collectCandidates(input, candidates));
  const repeatable = !inputs.includes(false) && rel.kind !== "extension" && !exprsOf(rel).some(callsUserFunction);
  if (repeatable && isWorthKeeping(rel)) candidates.push(rel);
  return repeatable;
}

/** Whether its rows come from an operator that has to hold them anyway. */
function isWorthKeeping(rel: Rel): boolean {
  if (rel.kind === "filter") return isWorthKeeping(rel.input);
  if (rel.kind === "join") return /left_(semi|anti)/.test(rel.type) && isWorthKeeping(skipSelections(rel.left));
  if (rel.kind === "set") return rel.operator !== "union_all";
  return rel.kind === "aggregate" || rel.kind === "window" || rel.kind === "top_n";
}

/** The groups of two or more relations with one key. */
function repeats(rels: readonly Rel[], keyOf: (rel: Rel) => number): Rel[][] {
  const groups = new Map<number, Rel[]>();
  for (const rel of rels) {
    const key = keyOf(rel);
    groups.set(key, [...(groups.get(key) ?? []), rel]);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}
