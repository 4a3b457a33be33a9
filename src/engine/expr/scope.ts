import type { Vector } from "../../columns/vector.ts";
import { internalError } from "../../errors.ts";
import type { castKernel } from "../../functions/cast/cast.ts";
import type { UserFunctions } from "../../functions/registry.ts";
import type { Column, ColumnId } from "../../plan/column.ts";
import type { Chunk } from "../chunk.ts";

/** What compiling an expression depends on, beside the columns. */
export interface Settings {
  /** Whether formulas become generated loops, where the platform allows it, or closures. */
  readonly generateCode: boolean;
  /** The most rows in a chunk. */
  readonly batchSize: number;
  readonly functions?: UserFunctions;
  /** Replaces the standard casts. */
  readonly castKernel?: typeof castKernel;
}

export const DEFAULT_SETTINGS: Settings = { generateCode: true, batchSize: 8192 };

/** The columns of the chunks that an expression will see. */
export interface Scope {
  readonly columns: readonly Column[];
  readonly settings: Settings;
  /** Set below an expression that has already seen to dictionaries. */
  readonly plainText?: boolean;
}

/** A value for each row of a chunk. */
export type Evaluator = (chunk: Chunk) => Vector;

/** The positions, ascending, of the rows of a chunk for which something is true. */
export type Predicate = (chunk: Chunk) => Int32Array;

export function positionOf(columns: readonly Column[], id: ColumnId): number {
  const position = columns.findIndex((column) => column.id === id);
  if (position < 0) throw internalError(`column #${id} is not among an operator's inputs`);
  return position;
}
