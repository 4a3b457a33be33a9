import type { Batch } from "../columns/vector.ts";
import type { Rel, RelOf } from "../plan/rel.ts";
import { aggregate } from "./aggregate/aggregate.ts";
import { streamBatches } from "./drive.ts";
import type { Environment, Execution, Operator } from "./execution.ts";
import { cross, join } from "./join/join.ts";
import { expand } from "./operators/expand.ts";
import { extension } from "./operators/extension.ts";
import { fetch } from "./operators/fetch.ts";
import { filter } from "./operators/filter.ts";
import { ddl, update, write } from "./operators/modify.ts";
import { project } from "./operators/project.ts";
import { read } from "./operators/read.ts";
import { reference } from "./operators/reference.ts";
import { set } from "./operators/set.ts";
import { values } from "./operators/values.ts";
import { failureUnder } from "./pacer.ts";
import type { Profiler } from "./profile.ts";
import { sort, topN } from "./sort/sort.ts";
import { window } from "./window/window.ts";

export const OPERATORS: { readonly [Kind in Rel["kind"]]: Operator<RelOf<Kind>> } = {
  read,
  values,
  filter,
  project,
  cross,
  join,
  aggregate,
  sort,
  fetch,
  top_n: topN,
  set,
  window,
  expand,
  exchange: (rel, execution, filters) => execution.open(rel.input, filters),
  reference,
  extension,
  write,
  update,
  ddl,
};

/** Runs a lowered relation, as fast as its batches are pulled. */
export async function* runRel(root: Rel, environment: Environment, profiler?: Profiler): AsyncGenerator<Batch> {
  const execution: Execution = {
    ...environment,
    root,
    open(rel, filters = [], condition) {
      const segments = (OPERATORS[rel.kind] as Operator<Rel>)(rel, execution, filters, condition);
      return profiler ? profiler.meter(rel, segments) : segments;
    },
  };
  try {
    await environment.pacer.pause();
    for await (const batch of streamBatches(execution.open(root), root.columns, execution)) {
      yield batch;
      await environment.pacer.pause();
    }
  } catch (error) {
    throw failureUnder(environment.pacer.signal, error);
  } finally {
    environment.memory.closeSpillFiles();
  }
}
