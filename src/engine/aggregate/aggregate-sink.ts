import { splitBatch } from "../../columns/gather.ts";
import { gatherInts } from "../../columns/gather-arrays.ts";
import type { Batch, Vector } from "../../columns/vector.ts";
import type { AggregateKernel } from "../../functions/kernel.ts";
import type { Column } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { exprKey } from "../../plan/expr-key.ts";
import type { Measure } from "../../plan/rel.ts";
import type { Chunk } from "../chunk.ts";
import { compileExpr } from "../expr/compile.ts";
import { compilePredicate } from "../expr/predicate.ts";
import type { Evaluator, Predicate, Scope, Settings } from "../expr/scope.ts";
import type { Memory } from "../memory.ts";
import type { Sink } from "../sinks.ts";
import { measureInputs, measureKernel } from "./measure-kernel.ts";
import { PIECE_GROUPS, SpillingGroups } from "./spilling-groups.ts";

export interface AggregateSpec {
  readonly kind: "aggregate";
  readonly path: string | undefined;
  readonly columns: readonly Column[];
  readonly keys: readonly Expr[];
  readonly measures: readonly Measure[];
}

/** Groups rows by all the keys at once. */
export class AggregateSink implements Sink {
  readonly kernels: readonly AggregateKernel[];
  readonly groups: SpillingGroups;
  private readonly keys: readonly Evaluator[];
  private readonly measures: readonly {
    readonly inputs: readonly Evaluator[];
    readonly filter: Predicate | undefined;
  }[];

  constructor(
    readonly spec: AggregateSpec,
    settings: Settings,
    memory: Memory,
  ) {
    const scope = { columns: spec.columns, settings };
    const compile = sharingCompiler(scope);
    this.keys = spec.keys.map(compile);
    this.measures = spec.measures.map(({ expr, filter }) => ({
      inputs: measureInputs(expr).map(compile),
      filter: filter && compilePredicate(filter, scope),
    }));
    this.kernels = spec.measures.map(({ expr }) => measureKernel(expr, settings));
    this.groups = new SpillingGroups(
      spec.keys.map((key) => key.type),
      this.kernels,
      memory.reserve("an aggregate", spec.path),
    );
  }

  add(chunk: Chunk): void {
    const groups = this.groups.current;
    const ids = groups.idsOf(
      this.keys.map((evaluate) => evaluate(chunk)),
      chunk.length,
      chunk.arena,
    );
    for (const [i, { inputs, filter }] of this.measures.entries()) {
      const rows = filter?.(chunk);
      if (rows?.length === 0) continue;
      const kept = rows ? chunk.keep(rows) : chunk;
      groups.accumulators[i].add(
        rows ? gatherInts(ids, rows) : ids,
        inputs.map((evaluate) => evaluate(kept)),
        groups.count,
      );
    }
    this.groups.keepWithinLimit();
  }

  save(): Batch[] {
    return [...splitBatch(this.groups.current.save(), PIECE_GROUPS)];
  }

  merge(saved: Batch): void {
    this.groups.merge(saved);
  }
}

/** Compiles expressions so that one which several measures share is evaluated once for each chunk. */
function sharingCompiler(scope: Scope): (expr: Expr) => Evaluator {
  const compiled = new Map<string, Evaluator>();
  return (expr) => {
    const evaluator = compiled.get(exprKey(expr)) ?? remembering(compileExpr(expr, scope));
    compiled.set(exprKey(expr), evaluator);
    return evaluator;
  };
}

function remembering(evaluate: Evaluator): Evaluator {
  let last: { chunk: Chunk; vector: Vector } | undefined;
  return (chunk) => {
    if (last?.chunk !== chunk) last = { chunk, vector: evaluate(chunk) };
    return last.vector;
  };
}
