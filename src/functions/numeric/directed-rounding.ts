// JavaScript only rounds to the nearest even float. The other modes compare that with the exact result, in integers.
import type { Value } from "../../types/value.ts";
import type { CallSite, Kernel } from "../kernel.ts";

/** Every double, and every midpoint of two, is a whole multiple of 2^-1075. */
export const FRACTION_BITS = 1075n;

/** Has the sign of the exact result less `candidate`. All three are in multiples of 2^-1075. */
export type Residual = (candidate: bigint, a: bigint, b: bigint) => bigint;

const scratch = new DataView(new ArrayBuffer(8));

/** `nearest` with the rounding that the call asks for. */
export function withRounding(site: CallSite, nearest: Kernel, residual: Residual): Kernel {
  const mode = site.option("rounding", ["TIE_TO_EVEN", "TIE_AWAY_FROM_ZERO", "TRUNCATE", "CEILING", "FLOOR"]);
  if (mode === "TIE_TO_EVEN") return nearest;
  const isSingle = site.type.kind === "fp32";
  return {
    apply(...args: Value[]): Value {
      const result = nearest.apply(...args) as number | null;
      if (result === null || Number.isNaN(result) || !args.every((arg) => Number.isFinite(Number(arg)))) return result;
      const [a, b = 0n] = args.map((arg) => fixedPoint(arg as number | bigint));
      const error = residual(fixedPoint(Math.max(-Number.MAX_VALUE, Math.min(result, Number.MAX_VALUE))), a, b);
      if (error === 0n) return result;
      const upward = Number.isFinite(result) ? error > 0n : result < 0;
      const other = neighbor(result, upward, isSingle);
      if (mode === "CEILING" || mode === "FLOOR") return upward === (mode === "CEILING") ? other : result;
      if (Math.abs(other) < Math.abs(result)) return mode === "TRUNCATE" ? other : result;
      if (mode === "TRUNCATE" || !Number.isFinite(other)) return result;
      return residual((fixedPoint(result) + fixedPoint(other)) / 2n, a, b) === 0n ? other : result;
    },
  };
}

function fixedPoint(value: number | bigint): bigint {
  if (typeof value === "bigint") return value << FRACTION_BITS;
  scratch.setFloat64(0, Math.abs(value));
  const bits = scratch.getBigUint64(0);
  const [exponent, fraction] = [bits >> 52n, BigInt.asUintN(52, bits)];
  const magnitude = exponent === 0n ? fraction << 1n : (fraction | (1n << 52n)) << exponent;
  return value < 0 ? -magnitude : magnitude;
}

function neighbor(value: number, upward: boolean, isSingle: boolean): number {
  if (value === 0) return (upward ? 1 : -1) * (isSingle ? 2 ** -149 : Number.MIN_VALUE);
  const step = upward === value > 0 ? 1 : -1;
  if (isSingle) {
    scratch.setFloat32(0, value);
    scratch.setInt32(0, scratch.getInt32(0) + step);
    return scratch.getFloat32(0);
  }
  scratch.setFloat64(0, value);
  scratch.setBigInt64(0, scratch.getBigInt64(0) + BigInt(step));
  return scratch.getFloat64(0);
}
