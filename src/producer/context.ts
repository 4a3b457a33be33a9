import type { Any } from "@bufbuild/protobuf/wkt";
import type { Column, ColumnId } from "../plan/column.ts";
import type { Rel } from "../plan/rel.ts";
import type { Payload } from "../types/value.ts";
import type { Anchors } from "./anchors.ts";
import type { Target } from "./target.ts";
import type { Wire } from "./wire.ts";

/** Where columns come from: a relation's input, a lambda's parameters, or the left row of a lateral join. */
export type Origin = { readonly kind: "row" | "lambda" } | { readonly kind: "lateral"; readonly anchor: number };

export interface Scope {
  readonly origin: Origin;
  readonly ordinals: ReadonlyMap<ColumnId, number>;
  readonly outer?: Scope;
}

/** What is known at a place in the plan being written. */
export interface Context {
  readonly target: Target;
  readonly anchors: Anchors;
  /** The position of each of the plan's trees. */
  readonly trees: ReadonlyMap<Rel, number>;
  readonly scope?: Scope;
  /** Opaque payloads are the one thing that binary and JSON carry differently. */
  writePayload(payload: Payload): Wire<Any>;
}

/** The context in which expressions also see `columns`. */
export function seeing(context: Context, columns: readonly Column[], origin: Origin = { kind: "row" }): Context {
  const ordinals = new Map(columns.map((column, ordinal) => [column.id, ordinal]));
  return { ...context, scope: { origin, ordinals, outer: context.scope } };
}
