import { INTEGER_RANGES } from "../../types/classes.ts";
import { parseFp64 } from "../../types/float-text.ts";
import { decimalType, MAX_DECIMAL_PRECISION, simpleType, type Type } from "../../types/type.ts";
import { SAFE_DIGITS } from "./scanners.ts";
import { isCode, plainNumber, type WrittenNumber } from "./spellings.ts";

/** What the numbers of a column need, under one decimal mark. */
export class NumberRange {
  fractional = false;
  scale = 0;
  wholeDigits = SAFE_DIGITS;
  /** Whether some value is written with an exponent or is not finite. */
  floating = false;
  /** The integer type that holds the largest integer, if a double would not. */
  needs: "i64" | "decimal" | undefined;

  /** False if no numeric type holds it as it is written. */
  add(number: WrittenNumber): boolean {
    const { whole, fraction, exponent } = number;
    if (isCode(number) || (exponent && parseFp64(plainNumber(number)) === undefined)) return false;
    this.floating ||= exponent !== undefined;
    this.fractional ||= fraction !== undefined;
    this.scale = Math.max(this.scale, fraction?.length ?? 0);
    this.wholeDigits = Math.max(this.wholeDigits, whole.length);
    if (fraction !== undefined || exponent || Number.isSafeInteger(Number(whole))) return true;
    if (whole.length > MAX_DECIMAL_PRECISION) return false;
    const [value, [least, greatest]] = [BigInt(plainNumber(number)), INTEGER_RANGES.i64];
    this.needs = value < least || value > greatest ? "decimal" : (this.needs ?? "i64");
    return true;
  }

  type(): Type {
    const inexact = this.fractional || this.floating;
    if (!this.needs) return simpleType(inexact ? "fp64" : "i64", true);
    if (this.needs === "i64" && !inexact) return simpleType("i64", true);
    const fits = !this.floating && this.wholeDigits + this.scale <= MAX_DECIMAL_PRECISION;
    return fits ? decimalType(MAX_DECIMAL_PRECISION, this.scale, true) : simpleType("string", true);
  }
}
