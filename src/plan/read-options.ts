import type { Catalog } from "../catalog/catalog.ts";
import type { Field } from "../types/type.ts";

/** What a reader must know of an extension relation: a plan does not say which columns one outputs. */
export interface RelationDeclaration {
  /** The output, given the bytes of the relation's `detail` and the fields of each of its inputs. */
  fields(detail: Uint8Array, inputs: readonly (readonly Field[])[]): readonly Field[];
}

/** How to read a plan, in any of its forms. */
export interface ReadSettings {
  /** Refuse what only a producer's dialect explains, rather than warn of it. */
  readonly strict?: boolean;
  /** The name of the plan's file, for errors. */
  readonly file?: string;
  /**
   * Whether a projection without `emit` appends to its input, as the specification says, or replaces it, as DuckDB
   * and DataFusion once meant. By default it is worked out from the plan.
   */
  readonly projectOutput?: "append" | "replace";
  /** Extension relations, by the type URL of their `detail`. */
  readonly relations?: Readonly<Record<string, RelationDeclaration>>;
}

export interface ReadOptions extends ReadSettings {
  /** The functions and types that the plan may use. The standard ones by default. */
  readonly catalog?: Catalog;
}
