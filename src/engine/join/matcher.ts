import type { Buckets } from "../../columns/select.ts";
import type { Vector } from "../../columns/vector.ts";
import { Chunk } from "../chunk.ts";
import { compileExpr } from "../expr/compile.ts";
import { compilePredicate } from "../expr/predicate.ts";
import type { Evaluator, Predicate, Scope, Settings } from "../expr/scope.ts";
import { findKeys } from "../keys/key-table.ts";
import { type JoinShape, matchable } from "./join-shape.ts";
import type { JoinTable } from "./join-table.ts";
import { keepPairs, type Pairs, pairsOf } from "./pairs.ts";

export interface LookUp {
  /** For each probe row, the id of its key in the table, or -1. */
  readonly ids: Int32Array;
  /** 0 for the rows whose key is unknown. */
  readonly valid: Uint8Array | undefined;
}

/** Finds the pairs for which a join's condition is true. */
export class Matcher {
  /** The columns of a probe row and a build row side by side. */
  readonly scope: Scope;
  private readonly keys: readonly Evaluator[];
  private readonly residual: Predicate | undefined;
  private readonly buildRows: Chunk;

  constructor(
    readonly shape: JoinShape,
    readonly table: JoinTable,
    private readonly settings: Settings,
  ) {
    this.scope = { columns: [...shape.left, ...shape.right], settings };
    this.keys = shape.keys.map((key) => compileExpr(key.left, { columns: shape.left, settings }));
    this.residual = shape.residual && compilePredicate(shape.residual, this.scope);
    this.buildRows = Chunk.of(table.rows);
  }

  lookUp(chunk: Chunk): LookUp {
    if (this.table.rows.length === 0) return { ids: new Int32Array(chunk.length).fill(-1), valid: undefined };
    if (!this.table.keys) return { ids: new Int32Array(chunk.length), valid: undefined };
    const vectors: Vector[] = this.keys.map((evaluate) => evaluate(chunk));
    const ids = findKeys(this.table.keys, vectors, chunk.arena);
    const valid = matchable(this.shape, vectors);
    if (valid) for (let row = 0; row < ids.length; row++) ids[row] |= valid[row] - 1;
    return { ids, valid };
  }

  candidates(chunk: Chunk, ids: Int32Array, buckets: Buckets | undefined = this.table.buckets): Iterable<Pairs> {
    return pairsOf(ids, buckets, this.settings.batchSize, chunk.arena);
  }

  *matches(chunk: Chunk, ids: Int32Array): Generator<Pairs> {
    for (const pairs of this.candidates(chunk, ids)) {
      yield this.residual && pairs.probe.length > 0
        ? keepPairs(pairs, this.residual(this.combine(chunk, pairs)))
        : pairs;
    }
  }

  /** With `gaps`, a build row of -1 is all nulls. */
  combine(chunk: Chunk, { probe, build, unique }: Pairs, gaps = false): Chunk {
    return (unique ? chunk.keep(probe) : chunk.take(probe)).beside(this.buildRows.take(build, gaps));
  }
}
