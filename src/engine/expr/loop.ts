import type { NumberArray } from "../../columns/vector.ts";
import type { Primitive } from "../../functions/term.ts";

/** A formula as straight-line code. Operands number the inputs first, then the constants, then the steps. */
export interface Program {
  readonly inputCount: number;
  readonly constants: Float64Array;
  /** At least one. The last gives the result. */
  readonly steps: readonly { readonly primitive: Primitive; readonly operands: readonly number[] }[];
}

/** Row i of input k is `arrays[k][selections[k][i]]`, or `arrays[k][i]` without a selection. */
export interface LoopInputs {
  readonly length: number;
  readonly arrays: readonly NumberArray[];
  readonly selections: readonly (Int32Array | undefined)[];
  /** Rows with a 0 here are skipped. */
  readonly valid: Uint8Array | undefined;
}

/** "map" writes each row's result; "select" writes the positions of the rows whose result is 1. */
export type LoopMode = "map" | "select";

/** Returns how many entries of `out` it filled, or -1 if a step gave NaN. */
export type Loop = (inputs: LoopInputs, constants: Float64Array, out: NumberArray) => number;

/** The loop for platforms that forbid generated code. It calls the same primitives. */
export function composeLoop({ inputCount, constants, steps }: Program, mode: LoopMode): Loop {
  const firstStep = inputCount + constants.length;
  const registers = new Float64Array(firstStep + steps.length);
  registers.set(constants, inputCount);
  const closures = steps.map(({ primitive, operands: [a, b = a, c = a, d = a] }, step) => (): boolean => {
    registers[firstStep + step] = primitive(registers[a], registers[b], registers[c], registers[d]);
    return !Number.isNaN(registers[firstStep + step]);
  });
  return ({ length, arrays, selections, valid }, _, out) => {
    let count = 0;
    for (let i = 0; i < length; i++) {
      if (valid?.[i] === 0) continue;
      for (let k = 0; k < inputCount; k++) registers[k] = arrays[k][selections[k]?.[i] ?? i];
      for (const closure of closures) if (!closure()) return -1;
      const result = registers[registers.length - 1];
      if (mode === "map") out[i] = result;
      else if (result === 1) out[count++] = i;
    }
    return mode === "map" ? length : count;
  };
}
