import { limitError, type SubstraitError } from "../errors.ts";

/** The size of a plan's file. */
export const MAX_PLAN_BYTES: number = 64 * 2 ** 20;

/** The parts of a plan: its messages, or its relations, columns, expressions and types. */
export const MAX_NODES = 4_000_000;

/** The parts that come of copying what a plan shares by anchor, with which a small plan could fill any memory. */
export const MAX_COPIED_NODES = 250_000;

/**
 * How deep relations, expressions and types may nest, all counted together. Every pass over a graph recurses, and
 * this is what keeps each within the stack. A chain of `and` or `or` is one level, however it was written.
 */
export const MAX_DEPTH = 400;

/** Each subquery becomes a join and the relations around it, which add to the depth wherever it stands. */
export const MAX_SUBQUERIES = 150;

/** The columns of one relation, or the parts of one type. */
export const MAX_COLUMNS = 50_000;

export function checkPlanSize(bytes: number): void {
  if (bytes <= MAX_PLAN_BYTES) return;
  throw limitError(`the plan is larger than ${MAX_PLAN_BYTES / 2 ** 20} MB`, { hint: MOVE_DATA });
}

export function tooManyNodes(path?: string): SubstraitError {
  return limitError(`the plan has more than ${MAX_NODES} parts`, { path, hint: MOVE_DATA });
}

export function tooDeep(path?: string): SubstraitError {
  return limitError(`the plan nests more than ${MAX_DEPTH} levels deep`, {
    path,
    hint: "Give one union many inputs, or one if-then many clauses, rather than nesting them.",
  });
}

const MOVE_DATA = "Keep large lists of values in a table, and read or join that.";
