// The mark of a join is null where the condition was null for some row. DataFusion makes mark joins of EXISTS, and
// its mark is never null.
import { columnRef } from "../../plan/make-expr.ts";
import { define, makeRel, passThrough } from "../../plan/make-rel.ts";
import type { Join, Rel } from "../../plan/rel.ts";
import { builtIn } from "../expr/call-draft.ts";
import type { Site } from "../rel/site.ts";

export function withProducerMark(join: Join, site: Site): Rel {
  const { mark } = join;
  const { path, reading } = site;
  if (!mark || reading.producer.name !== "datafusion" || !join.condition.type.nullable) return join;
  reading.findings.tolerate("producer_default", "the mark of a join is false rather than null, as in DataFusion", path);
  const outputs = [
    ...join.columns.slice(0, -1).map(passThrough),
    define(builtIn(site, "is_true", [columnRef(mark)]), mark.name),
  ];
  return makeRel({ kind: "project", path, input: join, outputs });
}
