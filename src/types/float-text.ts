import { type Numeral, parseNumeral } from "./decimal-text.ts";

const NOT_FINITE = /^([+-]?)(?:(nan)|inf|infinity)$/i;
const FP32_DIGITS = 9;
/** Where the next fp32 after the greatest would be. */
const FP32_END = 2 ** 128;

/** The shortest text that reads back as the same double. */
export function formatFp64(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** The shortest text that reads back as the same fp32: `0.1`, not `0.10000000149011612`. */
export function formatFp32(value: number): string {
  if (value === 0 || !Number.isFinite(value)) return formatFp64(value);
  for (let digits = 1; digits < FP32_DIGITS; digits++) {
    const text = value.toPrecision(digits);
    if (Math.fround(Number(text)) === value && parseFp32(text) === value) return String(Number(text));
  }
  return String(Number(value.toPrecision(FP32_DIGITS)));
}

/** Undefined if the text is no number, or a finite one too large for the type. */
export function parseFp64(text: string): number | undefined {
  const value = Number(text);
  if (Number.isFinite(value)) return /^[\d.eE+-]+$/.test(text) ? value : undefined;
  const match = NOT_FINITE.exec(text);
  if (!match) return undefined;
  return match[2] ? Number.NaN : Number(`${match[1]}Infinity`);
}

export function parseFp32(text: string): number | undefined {
  const double = parseFp64(text);
  if (double === undefined || !Number.isFinite(double)) return double;
  const magnitude = nearestFp32(Math.abs(double), text);
  return magnitude < FP32_END ? Math.sign(double) * magnitude : undefined;
}

/** Rounding twice goes wrong where the double lies just between two floats and the text does not. */
function nearestFp32(double: number, text: string): number {
  const rounded = Math.min(Math.fround(double), FP32_END);
  const other = 2 * double - rounded;
  if (other === rounded || Math.fround(other) !== other) return rounded;
  const side = compareMagnitude(parseNumeral(text) as Numeral, double);
  if (side === 0) return rounded;
  return side > 0 ? Math.max(rounded, other) : Math.min(rounded, other);
}

/** Exactly, for a double that is a whole multiple of 2^-150, as every midpoint of two floats is. */
function compareMagnitude({ digits, exponent }: Numeral, double: number): number {
  const written = (BigInt(digits) << 150n) * 10n ** BigInt(Math.max(exponent, 0));
  const rounded = BigInt(double * 2 ** 150) * 10n ** BigInt(Math.max(-exponent, 0));
  return Number(written > rounded) - Number(written < rounded);
}
