import type { ConsistentPartitionWindowRel } from "../../gen/proto/substrait/algebra_pb.ts";
import type { WindowCall } from "../../plan/expr.ts";
import { columnRef } from "../../plan/make-expr.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Rel } from "../../plan/rel.ts";
import { readExprs } from "../expr/read-expr.ts";
import { readSortKeys } from "../expr/sort-key.ts";
import { readWindowCall } from "../expr/window-call.ts";
import { missingField } from "../problems.ts";
import { collectCalls } from "./measure.ts";
import { type Projection, readInput, type Site, scopeOf, withOutputs } from "./site.ts";

export function readWindow(message: ConsistentPartitionWindowRel, site: Site): Rel | Projection {
  const { path, reading } = site;
  const input = readInput(message.input, "input", site);
  const scope = scopeOf(site, input.columns);
  const partitions = readExprs(message.partitionExpressions, `${path}.partition_expressions`, scope);
  const sorts = readSortKeys(message.sorts, `${path}.sorts`, scope);
  if (message.windowFunctions.length === 0)
    reading.findings.report(missingField("a function", `${path}.window_functions`));
  const computed = message.windowFunctions.map((call, i) => {
    const at = `${path}.window_functions[${i}]`;
    return collectCalls<WindowCall>(at, reading, (place) =>
      readWindowCall(call, { partitions, sorts }, at, scope, place),
    );
  });
  const window = makeRel({ kind: "window", ...site.annotations, input, calls: computed.flatMap(({ calls }) => calls) });
  return withOutputs(window, [...input.columns.map(columnRef), ...computed.map(({ result }) => result)]);
}
