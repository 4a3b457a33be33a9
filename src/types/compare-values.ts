import type { Value } from "./value.ts";

/**
 * The total order of two values of one type, as sorting and grouping see it: NaN is the greatest number and equals
 * itself, the zeros are equal, text goes by code point, and a null comes last.
 */
export function compareValues(a: Value, b: Value): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? 1 : -1;
  if (typeof a === "string") return compareText(a, b as string);
  if (typeof a === "object") return compareSequences(a as ArrayLike<Value>, b as ArrayLike<Value>);
  if (a < b) return -1;
  return a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

function compareSequences(a: ArrayLike<Value>, b: ArrayLike<Value>): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareValues(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function compareText(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

/** The same for two values of one type exactly when they are identical, so it tells 0 from -0. */
export function valueKey(value: Value): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value === null || typeof value !== "object") return Object.is(value, -0) ? "-0" : String(value);
  if ("typeUrl" in value) return `${JSON.stringify(value.typeUrl)}[${value.bytes}]`;
  if ("fields" in value) return valueKey(value.fields.map((field) => field.value));
  return `[${value instanceof Uint8Array ? value : value.map(valueKey)}]`;
}
