import type { Payload } from "../types/value.ts";

export interface AdvancedExtension {
  /** May be ignored. */
  readonly optimizations: readonly Payload[];
  /** Changes the meaning, so a plan that has one cannot run here. */
  readonly enhancement?: Payload;
}

export interface Computation {
  readonly id: number;
  readonly type: "unspecified" | "hashtable" | "bloom_filter" | "unknown";
  readonly extension?: AdvancedExtension;
}

/** Advice that never changes the rows. */
export interface Hint {
  readonly alias?: string;
  readonly outputNames?: readonly string[];
  readonly stats?: { readonly rowCount: number; readonly recordSize: number; readonly extension?: AdvancedExtension };
  readonly constraint?: { readonly extension?: AdvancedExtension };
  readonly saved?: readonly Computation[];
  readonly loaded?: readonly Computation[];
  readonly extension?: AdvancedExtension;
}

/** What any relation may carry beside its meaning. */
export interface Annotations {
  /** Where it stood in the plan that was read, for errors. */
  readonly path?: string;
  readonly hint?: Hint;
  /** The advanced extension of the relation itself. */
  readonly extension?: AdvancedExtension;
  /** The advanced extension of its `RelCommon`. */
  readonly commonExtension?: AdvancedExtension;
}
