// Two's complement. A shift by the width or more shifts everything out.
import { dataError } from "../../errors.ts";
import type { Value } from "../../types/value.ts";
import type { Kernel, ScalarFunction } from "../kernel.ts";
import { type Primitive, term } from "../term.ts";
import { resultFitter, unitsOf } from "./exact.ts";
import { boundsOf, rescaleTerm, subtractWithin } from "./exact-terms.ts";

const and32: Primitive = (a, b) => ((a | 0) === a && (b | 0) === b ? a & b : Number.NaN);
const or32: Primitive = (a, b) => ((a | 0) === a && (b | 0) === b ? a | b : Number.NaN);
const xor32: Primitive = (a, b) => ((a | 0) === a && (b | 0) === b ? a ^ b : Number.NaN);
const shiftLeft: Primitive = (a, bits) => (bits >= 0 && bits < 31 ? a * (1 << bits) : Number.NaN);
const shiftRight: Primitive = (a, bits) => (bits >= 0 && bits < 31 ? Math.floor(a / (1 << bits)) : Number.NaN);
const shiftRightUnsigned: Primitive = (a, bits) => (a >= 0 ? shiftRight(a, bits, 0, 0) : Number.NaN);

function bitwise(
  name: string,
  exact: (a: bigint, b: bigint, width: number) => bigint,
  primitive: Primitive,
): ScalarFunction {
  return ({ type }): Kernel => {
    const fit = resultFitter(name, type, type.kind === "decimal" ? "ERROR" : "SILENT");
    const width = type.kind === "i32" ? 32 : 64;
    return {
      apply: (a, b): Value => fit(exact(unitsOf(a), unitsOf(b), width)),
      formula: (a, b) => rescaleTerm(term(primitive, a, b), 0, 0, boundsOf(type)),
    };
  };
}

function shiftCount(bits: bigint): bigint {
  if (bits < 0n) throw dataError(`cannot shift by ${bits} bits`, { hint: "Shift the other way instead." });
  return bits > 64n ? 64n : bits;
}

export const bitwiseFunctions: Readonly<Record<string, ScalarFunction>> = {
  bitwise_not: ({ type }) => ({
    apply: (a) => ~(a as bigint),
    formula: (a) => term(subtractWithin, -1, a, ...boundsOf(type)),
  }),
  bitwise_and: bitwise("bitwise_and", (a, b) => a & b, and32),
  bitwise_or: bitwise("bitwise_or", (a, b) => a | b, or32),
  bitwise_xor: bitwise("bitwise_xor", (a, b) => a ^ b, xor32),
  shift_left: bitwise("shift_left", (a, bits) => a << shiftCount(bits), shiftLeft),
  shift_right: bitwise("shift_right", (a, bits) => a >> shiftCount(bits), shiftRight),
  shift_right_unsigned: bitwise(
    "shift_right_unsigned",
    (a, bits, width) => BigInt.asUintN(width, a) >> shiftCount(bits),
    shiftRightUnsigned,
  ),
};
