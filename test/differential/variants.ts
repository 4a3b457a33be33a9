import type { RunOptions } from "../../src/api/run.ts";
import { Random } from "../support/arbitrary-graph/random.ts";
import type { Query } from "./generate/index.ts";
import { storageOf } from "./run-query.ts";

/** The plan as written, with no generated code. */
export function plainest({ tables }: Query): RunOptions {
  return { storage: storageOf(tables), optimize: false, generateCode: false };
}

/** The other ways to run a query, all of which must give the same rows. */
export function variantsOf({ tables }: Query, seed: number): Record<string, RunOptions> {
  const random = new Random(seed);
  const storage = storageOf(tables);
  const misleading = () =>
    storageOf(tables, Object.fromEntries(tables.map(({ name }) => [name, 10 ** random.below(7)])));
  return {
    optimized: { storage },
    "optimized by false statistics, in batches of 1": { storage: misleading(), batchSize: 1, generateCode: false },
    "optimized by false statistics, in batches of 3": { storage: misleading(), batchSize: 3 },
    "as written, with generated loops": { storage, optimize: false, batchSize: random.pick([1, 3, undefined]) },
  };
}
