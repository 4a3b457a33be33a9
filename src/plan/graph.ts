import type { Warning } from "../errors.ts";
import type { Field } from "../types/type.ts";
import type { AdvancedExtension } from "./annotations.ts";
import type { Literal } from "./expr.ts";
import type { Rel } from "./rel.ts";
import type { Source } from "./source.ts";

/** One of a plan's trees. */
export interface Tree {
  readonly rel: Rel;
  /** For a root, its result: the columns' types under their final names, nested names included. */
  readonly output?: readonly Field[];
}

/** A whole plan. It is plain data throughout, so it can be sent to another thread. */
export interface Graph {
  /** The target of every `reference` is the `rel` of one of these. */
  readonly trees: readonly Tree[];
  /** The values that the plan binds to its own dynamic parameters, by anchor. */
  readonly bindings?: ReadonlyMap<number, Literal>;
  readonly variableEvaluation?: "per_plan" | "per_record";
  readonly extension?: AdvancedExtension;
  readonly expectedTypeUrls?: readonly string[];
}

/** The fields of the data behind a source, where the caller has it. */
export type SchemaLookup = (source: Source) => readonly Field[] | undefined;

/** What a reader makes of a plan in any form. */
export interface Document {
  readonly warnings: readonly Warning[];
  /** The sources whose columns or column types the plan leaves to the data. */
  readonly untypedSources: readonly Source[];
  /** Types that neither the plan nor `schemaOf` gives are "unknown". Throws if the columns themselves are not known. */
  graph(schemaOf?: SchemaLookup): Graph;
}
