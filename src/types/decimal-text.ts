import { powerOfTen } from "./exact-units.ts";
import type { DecimalType } from "./type.ts";

/** A number as it was written: `digits` times ten to the `exponent`. The digits have no leading zero. */
export interface Numeral {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

const NUMERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

export function parseNumeral(text: string): Numeral | undefined {
  const match = NUMERAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const digits = (whole + fraction).replace(/^0+/, "");
  return { negative: sign === "-", digits, exponent: Number(exponent) - fraction.length };
}

/** The unscaled value, rounded half away from zero, or undefined if the text is no number or too large for the type. */
export function parseDecimal(
  text: string,
  { precision, scale }: Pick<DecimalType, "precision" | "scale">,
): bigint | undefined {
  const numeral = parseNumeral(text);
  if (!numeral) return undefined;
  const { negative, digits, exponent } = numeral;
  const kept = digits.length + exponent + scale;
  if (digits === "" || kept < 0) return 0n;
  if (kept > precision) return undefined;
  const truncated = BigInt(digits.slice(0, kept).padEnd(kept, "0"));
  const magnitude = digits.charAt(kept) >= "5" ? truncated + 1n : truncated;
  if (kept === precision && magnitude === powerOfTen(precision)) return undefined;
  return negative ? -magnitude : magnitude;
}

/** With all the digits of the scale: `-0.50`. */
export function formatDecimal(unscaled: bigint, scale: number): string {
  if (scale <= 0) return String(unscaled * 10n ** BigInt(-scale));
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}
