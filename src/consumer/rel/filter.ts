import type { Expression, FilterRel } from "../../gen/proto/substrait/algebra_pb.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Rel } from "../../plan/rel.ts";
import { readCondition } from "../expr/read-expr.ts";
import { readInput, type Site, scopeOf } from "./site.ts";

export function readFilter(message: FilterRel, site: Site): Rel {
  const input = readInput(message.input, "input", site);
  const condition = readCondition(message.condition, `${site.path}.condition`, scopeOf(site, input.columns));
  return makeRel({ kind: "filter", ...site.annotations, input, condition });
}

/** Applies the filter that a read or a join may carry in `field`. */
export function withFilter(input: Rel, message: Expression | undefined, field: string, site: Site): Rel {
  if (!message) return input;
  const path = `${site.path}.${field}`;
  return makeRel({
    kind: "filter",
    path,
    input,
    condition: readCondition(message, path, scopeOf(site, input.columns)),
  });
}
