import { splitBatch } from "../../columns/gather.ts";
import { constantVector } from "../../columns/values.ts";
import type { Batch } from "../../columns/vector.ts";
import { locate } from "../../errors.ts";
import type { Aggregate } from "../../plan/rel.ts";
import { drain } from "../drive.ts";
import type { Execution } from "../execution.ts";
import { filtersBelow, type KeyFilter } from "../join/key-filter.ts";
import { type Segment, segmentOf } from "../segment.ts";
import { AggregateSink } from "./aggregate-sink.ts";
import type { Groups } from "./groups.ts";
import { PIECE_GROUPS, SpillingGroups } from "./spilling-groups.ts";

export async function* aggregate(
  rel: Aggregate,
  execution: Execution,
  filters: readonly KeyFilter[],
): AsyncGenerator<Segment> {
  const { input, keys, sets, measures, path } = rel;
  const spec = {
    kind: "aggregate",
    path,
    columns: input.columns,
    keys: keys.map((key) => key.expr),
    measures,
  } as const;
  const sink = new AggregateSink(spec, execution.settings, execution.memory);
  const commonKeys = keys.filter((_, key) => sets.every((set) => set.includes(key)));
  await drain(execution.open(input, filtersBelow(filters, commonKeys)), sink, input.columns, execution);

  const oneFullSet = sets.length === 1 && commonKeys.length === keys.length;
  const keysOfSet = oneFullSet ? [keys.map((_, key) => key)] : sets;
  const groupsOfSet = oneFullSet ? [sink.groups] : await regroup(sink, sets, execution);
  for (const [index, groups] of groupsOfSet.entries()) {
    for await (const part of groups.drain(execution.pacer))
      yield segmentOf([finish(rel, part, keysOfSet[index], index)]);
  }
}

/** Makes each grouping set from the finest groups' states, so that the input is grouped only once. */
async function regroup(
  sink: AggregateSink,
  sets: Aggregate["sets"],
  { memory, pacer }: Execution,
): Promise<SpillingGroups[]> {
  const { keys, path } = sink.spec;
  const coarser = sets.map(
    (set) =>
      new SpillingGroups(
        set.map((key) => keys[key].type),
        sink.kernels,
        memory.reserve("an aggregate", path),
      ),
  );
  for await (const finest of sink.groups.drain(pacer)) {
    for (const { length, columns } of splitBatch(finest.save(), PIECE_GROUPS)) {
      for (const [i, set] of sets.entries()) {
        coarser[i].merge({ length, columns: [...set.map((key) => columns[key]), ...columns.slice(keys.length)] });
        await pacer.pause();
      }
    }
  }
  return coarser;
}

function finish({ keys, setIndex, path }: Aggregate, groups: Groups, set: readonly number[], index: number): Batch {
  try {
    const { length, columns } = groups.finish();
    const keyColumns = keys.map(({ expr }, key) =>
      set.includes(key) ? columns[set.indexOf(key)] : constantVector(expr.type, null, length),
    );
    const indexColumns = setIndex ? [constantVector(setIndex.type, index, length)] : [];
    return { length, columns: [...keyColumns, ...columns.slice(set.length), ...indexColumns] };
  } catch (error) {
    throw locate(error, { path });
  }
}
