import type { Rel as RelMessage } from "../../gen/proto/substrait/algebra_pb.ts";
import type { Annotations } from "../../plan/annotations.ts";
import type { Column } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import type { Rel } from "../../plan/rel.ts";
import type { Reading } from "../reading.ts";
import type { Scope } from "../scope.ts";
import { readRel } from "./read-rel.ts";

/** Where a relation stands. */
export interface Site {
  readonly reading: Reading;
  readonly path: string;
  readonly outer: Scope | undefined;
  readonly anchor: number | undefined;
  /** For the node of the graph that does the relation's main work. */
  readonly annotations: Annotations;
}

/** An output that is still to be projected, so that the relation's emit can go into the same projection. */
export interface Projection {
  readonly kind: "projection";
  readonly input: Rel;
  readonly outputs: readonly Expr[];
  readonly annotations?: Annotations;
}

export function readInput(message: RelMessage | undefined, field: string, { path, reading, outer }: Site): Rel {
  return readRel(message, `${path}.${field}`, reading, outer);
}

export function scopeOf({ reading, anchor, outer }: Site, columns: readonly Column[]): Scope {
  return { reading, columns, anchor, outer, lambdas: outer?.lambdas ?? [] };
}

/** `outputs` over `rel`, or just `rel` if they are its own columns. */
export function withOutputs(rel: Rel, outputs: readonly Expr[]): Rel | Projection {
  const { columns } = rel;
  const isSame =
    outputs.length === columns.length &&
    outputs.every((expr, i) => expr.kind === "column" && expr.id === columns[i].id);
  return isSame ? rel : { kind: "projection", input: rel, outputs };
}
