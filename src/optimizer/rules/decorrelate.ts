import { outerColumns } from "../../plan/free-columns.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Join, Rel } from "../../plan/rel.ts";
import { hasAtMostOneRow } from "../analysis/row-bounds.ts";
import { rewriteInputs, rewriteUp } from "../support/rewrite.ts";
import { joinThroughDomain } from "./decorrelate/domain.ts";
import { pullUpCorrelation } from "./decorrelate/pull-up.ts";

/**
 * Turns lateral joins into ordinary ones. The simple cases go first, from the inside out. The rest go through their
 * domain from the outside in, since only an uncorrelated left input can be shared. What fits neither stays lateral.
 */
export function decorrelate(root: Rel): Rel {
  return throughDomains(rewriteUp(root, (rel) => (isLateral(rel) && pullUpCorrelation(rel)) || rel));
}

function throughDomains(rel: Rel): Rel {
  if (!isLateral(rel)) return rewriteInputs(rel, throughDomains);
  const pulledUp = pullUpCorrelation(rel);
  if (pulledUp) return throughDomains(pulledUp);
  const join = makeRel({ ...rel, left: throughDomains(rel.left) });
  const worthwhile = !hasAtMostOneRow(join.left) && outerColumns(join.left).size === 0;
  const unnested = (worthwhile && joinThroughDomain(join)) || join;
  return makeRel({ ...unnested, right: throughDomains(unnested.right) });
}

function isLateral(rel: Rel): rel is Join & { readonly lateral: true } {
  return rel.kind === "join" && rel.lateral === true;
}
