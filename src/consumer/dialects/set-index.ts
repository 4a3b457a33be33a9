// An aggregate with several grouping sets ends in a column that holds the index of each row's set. DuckDB and older
// Isthmus and DataFusion count as if it were not there. DataFusion 43 and later put a column of their own in its stead.
import type { AggregateRel, ProjectRel } from "../../gen/proto/substrait/algebra_pb.ts";
import type { Column } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { makeSwitch } from "../../plan/make-choice.ts";
import { columnRef, literal } from "../../plan/make-expr.ts";
import type { Aggregate, Rel } from "../../plan/rel.ts";
import { simpleType } from "../../types/type.ts";
import { Fault } from "../problems.ts";
import type { Reading } from "../reading.ts";
import { emitMapping } from "../rel/emit.ts";
import type { Site } from "../rel/site.ts";

/** The release that DataFusion 43 declares. */
const FIRST_WITH_GROUPING_ID = 57;

/** An aggregate's direct output, given its keys and the results of its measures. */
export function aggregateOutputs(
  aggregate: Aggregate,
  keys: readonly Expr[],
  results: readonly Expr[],
  message: AggregateRel,
  site: Site,
): Expr[] {
  const { setIndex } = aggregate;
  const { path, reading } = site;
  if (!setIndex) return [...keys, ...results];
  const { name, release = 0 } = reading.producer;
  if (name === "datafusion" && release >= FIRST_WITH_GROUPING_ID) {
    // With an emit, it orders the columns as the specification does, but may still read the last as its own.
    const isOwn = !emitMapping(message.common);
    const assumed = isOwn
      ? "DataFusion's grouping id, a mask of the absent keys, is put before the measures in place of the set index"
      : "DataFusion may take the index of a grouping set for its own grouping id";
    reading.findings.tolerate("grouping_id", assumed, path);
    if (isOwn) return [...keys, groupingId(aggregate, setIndex, path), ...results];
  } else if (reading.guesses.setIndexOmitted || name === "datafusion") {
    reading.findings.tolerate(
      "set_index_omitted",
      "an aggregate is taken not to output the index of its grouping sets",
      path,
    );
    return [...keys, ...results];
  }
  reading.widths.addSetIndex(setIndex);
  return [...keys, ...results, columnRef(setIndex)];
}

/** A bit for each key that the set lacks, the first key highest. Above them is the count of earlier, equal sets. */
function groupingId({ keys, sets }: Aggregate, setIndex: Column, path: string): Expr {
  const repeats = new Map<bigint, bigint>();
  const ids = sets.map((set) => {
    const mask = keys.reduce((bits, _, key) => (bits << 1n) | (set.includes(key) ? 0n : 1n), 0n);
    const repeat = repeats.get(mask) ?? 0n;
    repeats.set(mask, repeat + 1n);
    return (repeat << BigInt(keys.length)) | mask;
  });
  const bits = ids.reduce((most, id) => Math.max(most, id.toString(2).length), keys.length);
  const kind = (["u8", "u16", "u32", "u64"] as const).find((_, i) => bits <= 8 << i);
  if (!kind)
    throw new Fault("invalid_relation", `a grouping id cannot hold ${keys.length} keys`, path, "Use at most 64.");
  const [first, ...others] = ids.map((id) => literal(simpleType(kind), kind === "u64" ? id : Number(id)));
  const branches = others.map((result, i) => ({ when: literal(simpleType("i32"), i + 1), result }));
  return makeSwitch(columnRef(setIndex), branches, first);
}

/** DataFusion lists a key once for each set that has it, and means one column. */
export function repeatsKeysForEachSet({ producer }: Reading): boolean {
  return producer.name === "datafusion";
}

/**
 * A projection that emits just its expressions has the right width even if it miscounts its input. It shows only in
 * that the emit begins at the set index, and so leaves the last expression out.
 */
export function suspectOmittedSetIndex({ common, expressions }: ProjectRel, { columns }: Rel, reading: Reading): void {
  const mapping = emitMapping(common);
  if (reading.producer.name === undefined || !mapping?.length || mapping.length !== expressions.length) return;
  const beginsEarly = mapping.every((ordinal, i) => ordinal === columns.length - 1 + i);
  if (beginsEarly && columns.some((column) => reading.widths.isSetIndex(column)))
    reading.revise({ setIndexOmitted: true });
}
