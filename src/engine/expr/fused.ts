import { canGenerateCode } from "../../columns/code-generation.ts";
import { keptRows, scratchRows } from "../../columns/select.ts";
import { bothValid } from "../../columns/validity.ts";
import { type NumberArray, numberVector } from "../../columns/vector.ts";
import { narrow } from "../../columns/wide.ts";
import type { Expr } from "../../plan/expr.ts";
import { isFloat } from "../../types/classes.ts";
import type { Type } from "../../types/type.ts";
import { type Chunk, type Slot, wholeSlot } from "../chunk.ts";
import { compileExpr } from "./compile.ts";
import type { Fusion } from "./fuse.ts";
import { generateLoop } from "./generate-loop.ts";
import { composeLoop, type Loop, type LoopInputs, type LoopMode, type Program } from "./loop.ts";
import { type Evaluator, type Predicate, positionOf, type Scope } from "./scope.ts";

/** Gives undefined for a chunk that needs the exact road. */
export type Attempt<F extends Evaluator | Predicate> = (chunk: Chunk) => ReturnType<F> | undefined;

const INT32_KINDS = new Set(["boolean", "i8", "i16", "i32", "u8", "u16", "date", "interval_year"]);

export function fusedEvaluator({ program, inputs }: Fusion, type: Type, scope: Scope): Attempt<Evaluator> {
  if (!program) return unchangedEvaluator(compileExpr(inputs[0], scope), type);
  const read = inputReader(inputs, scope);
  const loop = loopFor(program, "map", scope);
  const fitsInt32 = INT32_KINDS.has(type.kind);
  return (chunk) => {
    const given = read(chunk);
    if (!given) return undefined;
    const out = fitsInt32 ? chunk.arena.ints(chunk.length) : chunk.arena.doubles(chunk.length);
    return loop(given, program.constants, out) < 0 ? undefined : numberVector(out, given.valid);
  };
}

export function fusedPredicate(program: Program, inputs: readonly Expr[], scope: Scope): Attempt<Predicate> {
  const read = inputReader(inputs, scope);
  const loop = loopFor(program, "select", scope);
  return (chunk) => {
    const given = read(chunk);
    if (!given) return undefined;
    const out = scratchRows(chunk.length);
    const count = loop(given, program.constants, out);
    return count < 0 ? undefined : keptRows(out, count, chunk.arena);
  };
}

function unchangedEvaluator(input: Evaluator, type: Type): Attempt<Evaluator> {
  return (chunk) => {
    const vector = input(chunk);
    if (vector.kind !== "number") return undefined;
    const needsDoubles = isFloat(type) && vector.values instanceof Int32Array;
    return needsDoubles ? numberVector(new Float64Array(vector.values), vector.valid) : vector;
  };
}

function loopFor(program: Program, mode: LoopMode, { settings }: Scope): Loop {
  return settings.generateCode && canGenerateCode() ? generateLoop(program, mode) : composeLoop(program, mode);
}

function inputReader(inputs: readonly Expr[], scope: Scope): (chunk: Chunk) => LoopInputs | undefined {
  const readers = inputs.map((input) => slotReader(input, scope));
  return (chunk) => {
    const arrays: NumberArray[] = [];
    const selections: (Int32Array | undefined)[] = [];
    let valid: Uint8Array | undefined;
    for (const read of readers) {
      const slot = read(chunk);
      const vector = slot.vector.kind === "wide" ? narrow(slot.vector) : slot.vector;
      if (vector.kind !== "number") return undefined;
      arrays.push(vector.values);
      selections.push(slot.selection?.rows);
      valid = bothValid(valid, vector.valid);
    }
    return { length: chunk.length, arrays, selections, valid };
  };
}

/** Reads an input in place, through its selection, where it is a column of numbers without nulls. */
function slotReader(input: Expr, scope: Scope): (chunk: Chunk) => Slot {
  const evaluate = compileExpr(input, scope);
  if (input.kind !== "column") return (chunk) => wholeSlot(evaluate(chunk));
  const position = positionOf(scope.columns, input.id);
  return (chunk) => {
    const slot = chunk.slots[position];
    const inPlace = slot.vector.kind === "number" && !slot.vector.valid && !slot.selection?.gaps;
    return inPlace ? slot : wholeSlot(evaluate(chunk));
  };
}
