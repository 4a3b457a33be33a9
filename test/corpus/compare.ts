import { formatDecimal } from "../../src/types/decimal-text.ts";
import type { Type } from "../../src/types/type.ts";
import type { Answer, Expected, Numeral } from "./cases.ts";
import type { Cell, Exact } from "./cells.ts";

interface Tolerance {
  readonly exact: boolean;
  /** The answer was computed in doubles. */
  readonly approximate: boolean;
  readonly single: boolean;
}

type Row<Value> = readonly Value[];

/** The first difference between a result and its answer, if there is one. */
export function difference(got: readonly Row<Cell>[], types: readonly Type[], answer: Answer): string | undefined {
  const { rows: want, exact = false, approximate = [] } = answer;
  if (!want) return undefined;
  if (want.length > 0 && types.length !== want[0].length) return `${types.length} columns, expected ${want[0].length}`;
  if (got.length !== want.length) return `${got.length} rows, expected ${want.length}`;
  const tolerances = types.map((type, i) => ({
    exact,
    approximate: approximate.includes(i),
    single: type.kind === "fp32",
  }));
  const matches = (row: Row<Cell>, expected: Row<Expected>) =>
    row.every((cell, i) => same(cell, expected[i], tolerances[i]));
  if (answer.ordered) {
    const at = got.findIndex((row, i) => !matches(row, want[i]));
    return at < 0 ? undefined : `row ${at}: ${show(got[at])}, expected ${show(want[at])}`;
  }
  // Numbers are compared with a tolerance, so rows are matched up by their other values and then tried in order of size.
  const waiting = new Map<string, Row<Expected>[]>();
  for (const row of bySize(want).reverse()) waiting.get(keyOf(row))?.push(row) ?? waiting.set(keyOf(row), [row]);
  for (const row of bySize(got)) {
    const candidates = waiting.get(keyOf(row)) ?? [];
    const at = candidates.findLastIndex((candidate) => matches(row, candidate));
    if (at < 0)
      return `unexpected row ${show(row)}${candidates.length ? `, perhaps for ${show(candidates.at(-1)!)}` : ""}`;
    candidates.splice(at, 1);
  }
  return undefined;
}

function same(got: Cell, want: Expected, tolerance: Tolerance): boolean {
  if (Array.isArray(got) && Array.isArray(want)) {
    return got.length === want.length && got.every((item, i) => same(item, want[i], { ...tolerance, single: false }));
  }
  if (!isNumber(got) || !isNumber(want)) return got === want;
  const { exact, approximate, single } = tolerance;
  if (typeof got === "number")
    return isClose(got, sizeOf(want), approximate || single ? 1e-6 : 1e-12, approximate ? 1e-9 : 0);
  const expected = parseExact(want as Numeral);
  const scale = Math.max(got.scale, expected.scale);
  const [ours, theirs] = [got, expected].map((number) => number.unscaled * 10n ** BigInt(scale - number.scale));
  if (ours === theirs || exact) return ours === theirs;
  const unit = 10n ** BigInt(scale - got.scale);
  const isRoundedByItsType = theirs % unit !== 0n && ours - theirs < unit && theirs - ours < unit;
  return isRoundedByItsType || (approximate && isClose(sizeOf(got), sizeOf(want), 1e-5, 1e-4));
}

function isNumber(value: Cell | Expected): value is number | Exact | Numeral {
  return typeof value === "number" || (typeof value === "object" && value !== null && !Array.isArray(value));
}

function sizeOf(value: number | Exact | Numeral): number {
  if (typeof value === "number") return value;
  return Number("digits" in value ? value.digits : `${value.unscaled}e-${value.scale}`);
}

function parseExact({ digits }: Numeral): Exact {
  const [mantissa, exponent = "0"] = digits.toLowerCase().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { unscaled: BigInt(whole + fraction), scale: fraction.length - Number(exponent) };
}

function isClose(a: number, b: number, relative: number, absolute: number): boolean {
  return Math.abs(a - b) <= Math.max(relative * Math.max(Math.abs(a), Math.abs(b)), absolute);
}

function keyOf(row: Row<Cell | Expected>): string {
  return JSON.stringify(
    row.map((value) => (typeof value === "number" || (value && typeof value === "object") ? 0 : value)),
  );
}

function bySize<R extends Row<Cell | Expected>>(rows: readonly R[]): R[] {
  const sized = rows.map((row) => ({ row, sizes: row.filter(isNumber).map(sizeOf) }));
  sized.sort((a, b) => a.sizes.reduce((order, size, i) => order || size - (b.sizes[i] ?? 0), 0));
  return sized.map(({ row }) => row);
}

function show(value: Cell | Expected): string {
  if (Array.isArray(value)) return `[${value.map(show).join(", ")}]`;
  if (!isNumber(value) || typeof value === "number") return JSON.stringify(value);
  return "digits" in value ? value.digits : formatDecimal(value.unscaled, value.scale);
}
