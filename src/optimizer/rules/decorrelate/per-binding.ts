import { type Column, nullableColumn } from "../../../plan/column.ts";
import type { Expr } from "../../../plan/expr.ts";
import { and, columnRef, compare, FALSE, literal, or, TRUE } from "../../../plan/make-expr.ts";
import { appendColumns, define, makeRel } from "../../../plan/make-rel.ts";
import type { Aggregate, Fetch, Rel, TopN } from "../../../plan/rel.ts";
import { constantBounds } from "../../analysis/row-bounds.ts";
import { countRows, I64, onlyWhere, ranking } from "../../support/calls.ts";
import { filterBy } from "../../support/rels.ts";

/** A relation's rows for many values of the correlated columns at once. */
export interface Bound {
  readonly rel: Rel;
  /** The columns that say which values each row is for. */
  readonly bindings: readonly Column[];
}

export function aggregatePerBinding(original: Aggregate, bindings: readonly Column[], domain: Rel): Bound {
  const groupByBindings = (aggregate: Aggregate): Bound => {
    const keys = bindings.map((column) => define(columnRef(column), column.name));
    const added = keys.map((_, i) => aggregate.keys.length + i);
    const sets = aggregate.sets.map((set) => [...set, ...added]);
    const rel = makeRel({ ...aggregate, keys: [...aggregate.keys, ...keys], sets });
    return { rel, bindings: keys.map(({ column }) => column) };
  };
  if (original.sets.every((set) => set.length > 0)) return groupByBindings(original);

  // An empty grouping set has a row even for a binding without input. A blank row that no measure counts makes it.
  const { input, real } = withBlankRows(original.input, bindings, domain);
  const keys = original.keys.map(({ column, expr }) => ({ column, expr: onlyWhere(real, expr) }));
  const measures = original.measures.map((measure) => ({ ...measure, filter: and([real, measure.filter ?? TRUE]) }));
  const { sets, setIndex } = original;
  if (!setIndex) return groupByBindings(makeRel({ ...original, input, keys, measures }));

  const size = { ...define(countRows(), "size"), filter: real };
  const grouped = groupByBindings(makeRel({ ...original, input, keys, measures: [...measures, size] }));
  const inEmptySet = sets.flatMap((set, i) =>
    set.length === 0 ? [compare("equal", columnRef(setIndex), literal(setIndex.type, i))] : [],
  );
  const wanted = or([compare("gt", columnRef(size.column), literal(I64, 0n)), ...inEmptySet]);
  return { ...grouped, rel: filterBy(grouped.rel, [wanted]) };
}

/** Adds a row of nulls for each row of the domain, and a column that tells the real rows from these. */
function withBlankRows(rel: Rel, bindings: readonly Column[], domain: Rel): { input: Rel; real: Expr } {
  const real = define(TRUE, "real");
  const blank = rel.columns.map(({ id, type }) => {
    const binding = bindings.findIndex((column) => column.id === id);
    return define<Expr>(binding < 0 ? literal(type, null) : columnRef(domain.columns[binding]));
  });
  const inputs = [
    appendColumns(rel, [real]),
    makeRel({ kind: "project", input: domain, outputs: [...blank, define(FALSE)] }),
  ];
  const columns = inputs[0].columns.map(nullableColumn);
  return { input: makeRel({ kind: "set", operator: "union_all", inputs, columns }), real: columnRef(real.column) };
}

/** A limit becomes a filter on each row's place among those of its binding. */
export function fetchPerBinding(fetch: Fetch | TopN, bindings: readonly Column[], orderIsSeen: boolean): Rel {
  const { offset = 0, count = Infinity } = constantBounds(fetch) ?? {};
  const [partitions, sorts] = [bindings.map(columnRef), fetch.kind === "top_n" ? fetch.sorts : []];
  const place = define(ranking("row_number", partitions, sorts), "place");
  const last =
    fetch.kind === "top_n" && fetch.withTies && count > 0 ? define(ranking("rank", partitions, sorts), "rank") : place;
  const numbered = makeRel({ kind: "window", input: fetch.input, calls: [...new Set([place, last])] });
  const limits = [compare("gt", columnRef(place.column), literal(I64, BigInt(offset)))];
  if (Number.isSafeInteger(offset + count)) {
    limits.push(compare("lte", columnRef(last.column), literal(I64, BigInt(offset + count))));
  }
  const input = filterBy(numbered, offset > 0 ? limits : limits.slice(1));
  if (!orderIsSeen) return input;
  return makeRel({ kind: "sort", input, sorts: [{ expr: columnRef(place.column), order: "asc_nulls_last" }] });
}
