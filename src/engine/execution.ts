import type { Batch } from "../columns/vector.ts";
import type { Expr } from "../plan/expr.ts";
import type { Rel } from "../plan/rel.ts";
import type { Field } from "../types/type.ts";
import type { Settings } from "./expr/scope.ts";
import type { Host } from "./host.ts";
import type { KeyFilter } from "./join/key-filter.ts";
import type { Memory } from "./memory.ts";
import type { OpenTables } from "./open-tables.ts";
import type { Pacer } from "./pacer.ts";
import type { Segments } from "./segment.ts";

export interface RelationInput {
  readonly fields: readonly Field[];
  readonly batches: AsyncIterable<Batch>;
}

/** Runs an extension relation. Its batches have the types of `output`. */
export type RelationRunner = (
  detail: Uint8Array,
  inputs: readonly RelationInput[],
  output: readonly Field[],
  signal: AbortSignal,
) => AsyncIterable<Batch>;

/** What one query runs with. */
export interface Environment {
  readonly tables: OpenTables;
  readonly settings: Settings;
  readonly threads: number;
  readonly memory: Memory;
  readonly pacer: Pacer;
  readonly host?: Host;
  /** By the type URL of the relation's detail. */
  readonly relations?: Readonly<Record<string, RelationRunner>>;
}

export interface Execution extends Environment {
  readonly root: Rel;
  /** A relation's rows. It may leave out those that a key filter rejects, or for which `condition` is not true. */
  open(rel: Rel, filters?: readonly KeyFilter[], condition?: Expr): Segments;
}

export type Operator<R extends Rel> = (
  rel: R,
  execution: Execution,
  filters: readonly KeyFilter[],
  condition?: Expr,
) => Segments;
