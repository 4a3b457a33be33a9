import type { Expr } from "../../../plan/expr.ts";
import { conjuncts } from "../../../plan/make-expr.ts";
import type { Join, Rel } from "../../../plan/rel.ts";
import type { RelMapper } from "../../../plan/traverse-rel.ts";
import { isSafe } from "../../analysis/can-fail.ts";
import { isPinned } from "../../analysis/row-order.ts";
import { isTrue, partition } from "../../support/exprs.ts";
import { leftHanded, skipSelections } from "../../support/rels.ts";

export interface Input {
  readonly rel: Rel;
  /** The join of which it is the right side, if that is no inner join. It can go wherever its condition has its columns. */
  readonly join?: Join;
}

/** A tree of joins that may be done in any order. */
export interface Region {
  readonly inputs: readonly Input[];
  readonly predicates: readonly Expr[];
  /** The predicates that can fail. They come after the others, in this order. */
  readonly fallible: readonly Expr[];
}

/** The region whose top is `root`, if that is one. Each of its inputs is passed through `prepare`. */
export function regionAt(root: Rel, prepare: RelMapper): Region | undefined {
  const inputs: Input[] = [];
  const terms: Expr[] = [];
  const attach = (join: Join, enterLeft: (left: Rel) => void): void => {
    enterLeft(join.left);
    inputs.push({ rel: prepare(join.right), join });
  };
  const addInput = (rel: Rel): void => void inputs.push({ rel: prepare(rel) });
  const enter = (rel: Rel): void => {
    const node = skipSelections(rel);
    if (!isOpen(node) || (node.kind === "filter" && rel !== root && !isSafe(node.condition))) addInput(rel);
    else if (node.kind === "join") attach(leftHanded(node), enter);
    else if (node.kind === "cross") for (const side of [node.left, node.right]) enter(side);
    else if (node.kind === "filter") {
      enter(node.input);
      for (const term of conjuncts(node.condition)) terms.push(term);
    }
  };

  if (root.kind !== "project" && isOpen(root)) enter(root);
  else if (root.kind === "join" && !root.lateral) attach(leftHanded(root), addInput);
  else return undefined;
  const [predicates, fallible] = partition(terms, isSafe);
  return { inputs, predicates, fallible };
}

function isOpen(rel: Rel): boolean {
  if (rel.kind === "filter") return isOpen(skipSelections(rel.input));
  return rel.kind === "cross" || (rel.kind === "join" && isMovable(rel));
}

/** Whether the join does the same to each left row wherever it stands, and no harm to a row that is dropped later. */
function isMovable(join: Join): boolean {
  if (join.lateral || isPinned(join) || join.type === "outer" || join.type === "inner") return false;
  return join.type.endsWith("single") ? isTrue(join.condition) : isSafe(join.condition);
}
