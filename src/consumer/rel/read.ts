import type { ReadRel } from "../../gen/proto/substrait/algebra_pb.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Rel } from "../../plan/rel.ts";
import { completeSchema } from "../dialects/untyped-tables.ts";
import { maskRow } from "../expr/mask.ts";
import { readCondition } from "../expr/read-expr.ts";
import { readSchema } from "../names.ts";
import { missingField } from "../problems.ts";
import { withFilter } from "./filter.ts";
import { type Projection, type Site, scopeOf, withOutputs } from "./site.ts";
import { readSource } from "./source.ts";
import { readVirtualTable } from "./virtual-table.ts";

export function readRead(message: ReadRel, site: Site): Rel | Projection {
  const rel = withFilter(readScan(message, site), message.filter, "filter", site);
  if (!message.projection) return rel;
  return withOutputs(rel, maskRow(rel.columns, message.projection, `${site.path}.projection`, site.reading));
}

function readScan({ baseSchema, readType, bestEffortFilter }: ReadRel, site: Site): Rel {
  const { path, reading } = site;
  const declared = baseSchema && readSchema(baseSchema, `${path}.base_schema`, reading);
  if (readType.case === undefined) throw missingField("the table or files to read", path);
  // A best-effort filter may be left out, and a virtual table has nothing to gain from one.
  if (readType.case === "virtualTable") return readVirtualTable(readType.value, declared, site);
  const source = readSource(readType, path);
  const schema = completeSchema(declared, source, site);
  const filter =
    bestEffortFilter && readCondition(bestEffortFilter, `${path}.best_effort_filter`, scopeOf(site, schema));
  return makeRel({ kind: "read", ...site.annotations, source, schema, columns: schema, bestEffortFilter: filter });
}
