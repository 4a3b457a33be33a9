import type { ProjectRel } from "../../gen/proto/substrait/algebra_pb.ts";
import { columnRef } from "../../plan/make-expr.ts";
import { replacesInput } from "../dialects/replacing-projects.ts";
import { suspectOmittedSetIndex } from "../dialects/set-index.ts";
import { readExprs } from "../expr/read-expr.ts";
import { type Projection, readInput, type Site, scopeOf } from "./site.ts";

export function readProject(message: ProjectRel, site: Site): Projection {
  const input = readInput(message.input, "input", site);
  const computed = readExprs(message.expressions, `${site.path}.expressions`, scopeOf(site, input.columns));
  suspectOmittedSetIndex(message, input, site.reading);
  const outputs = replacesInput(message, site) ? computed : [...input.columns.map(columnRef), ...computed];
  return { kind: "projection", input, outputs, annotations: site.annotations };
}
