import type { AggregateRel } from "../../gen/proto/substrait/algebra_pb.ts";
import { newColumn } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { columnRef } from "../../plan/make-expr.ts";
import { define, makeRel } from "../../plan/make-rel.ts";
import type { Rel } from "../../plan/rel.ts";
import { simpleType } from "../../types/type.ts";
import { aggregateOutputs } from "../dialects/set-index.ts";
import { readCondition } from "../expr/read-expr.ts";
import { readGrouping } from "./grouping.ts";
import { readMeasure } from "./measure.ts";
import { type Projection, readInput, type Site, scopeOf, withOutputs } from "./site.ts";

export function readAggregate(message: AggregateRel, site: Site): Rel | Projection {
  const input = readInput(message.input, "input", site);
  const scope = scopeOf(site, input.columns);
  const { keys, sets } = readGrouping(message, site.path, scope);
  const computed = message.measures.map(({ measure, filter }, i) => {
    const path = `${site.path}.measures[${i}]`;
    return {
      ...readMeasure(measure, `${path}.measure`, scope),
      filter: filter && readCondition(filter, `${path}.filter`, scope),
    };
  });
  const nameOf = (key: Expr): string | undefined =>
    input.columns.find(({ id }) => key.kind === "column" && key.id === id)?.name;
  const aggregate = makeRel({
    kind: "aggregate",
    ...site.annotations,
    input,
    keys: keys.map((key) => define(key, nameOf(key))),
    sets,
    measures: computed.flatMap(({ calls, filter }) => calls.map((call) => ({ ...call, filter }))),
    setIndex: sets.length > 1 ? newColumn("", simpleType("i32")) : undefined,
  });
  const keyRefs = aggregate.columns.slice(0, keys.length).map(columnRef);
  const results = computed.map(({ result }) => result);
  return withOutputs(aggregate, aggregateOutputs(aggregate, keyRefs, results, message, site));
}
