import { locate } from "../../errors.ts";
import type { Expr } from "../../plan/expr.ts";
import { and, TRUE } from "../../plan/make-expr.ts";
import type { Read } from "../../plan/rel.ts";
import type { Field } from "../../types/type.ts";
import { wholeSlot } from "../chunk.ts";
import { conformer } from "../conform.ts";
import { constraintsOf } from "../constraints.ts";
import type { Execution } from "../execution.ts";
import { type KeyFilter, keyFilterSpecs, rangeConditions } from "../join/key-filter.ts";
import { nameOf } from "../open-tables.ts";
import type { Segment, Stage } from "../segment.ts";

export interface ConformSpec {
  readonly kind: "conform";
  readonly table: string;
  readonly path: string | undefined;
  /** For each output: which of the scanned columns it is, that one's field, and the plan's. */
  readonly columns: readonly { readonly position: number; readonly from: Field; readonly to: Field }[];
}

/** `condition` is what a filter above will test. The source can use it to skip data. */
export async function* read(
  rel: Read,
  execution: Execution,
  filters: readonly KeyFilter[],
  condition: Expr = TRUE,
): AsyncGenerator<Segment> {
  const binding = await execution.tables.bind(rel);
  const { table, positions } = binding;
  const scanned = [...new Set(positions)];
  const constraints = constraintsOf(and([condition, ...filters.flatMap(rangeConditions)]), rel, binding);
  const columns = rel.columns.map((to, i) => ({
    position: scanned.indexOf(positions[i]),
    from: table.fields[positions[i]],
    to,
  }));
  yield {
    morsels: table.scan({ columns: scanned, constraints, signal: execution.pacer.signal }),
    stages: [
      { kind: "conform", table: nameOf(rel.source), path: rel.path, columns },
      ...keyFilterSpecs(filters, rel.columns),
    ],
  };
}

export function conformStage({ table, path, columns }: ConformSpec): Stage {
  const conformers = columns.map(({ from, to }) => conformer(from, to, table));
  return (chunk) => {
    try {
      const conformed = columns.map(({ position }, i) => conformers[i](chunk.column(position)));
      return [chunk.withSlots(conformed.map(wholeSlot))];
    } catch (error) {
      throw locate(error, { path });
    }
  };
}
