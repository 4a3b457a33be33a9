import type { Type } from "../types/type.ts";
import { has, type Target } from "./target.ts";

/** What times counted in before they had a precision: microseconds. */
export const OLD_PRECISION = 6;

const OLD_TIMES = {
  precision_time: { field: "time", shortName: "time" },
  precision_timestamp: { field: "timestamp", shortName: "ts" },
  precision_timestamp_tz: { field: "timestampTz", shortName: "tstz" },
} as const;

type OldTime = (typeof OLD_TIMES)[keyof typeof OLD_TIMES];

/** The old type that stands for `type`, if there is one and the target cannot write literals of the new. */
export function oldTimeFor(type: Type, target: Target): OldTime | undefined {
  if (type.kind !== "precision_time" && type.kind !== "precision_timestamp" && type.kind !== "precision_timestamp_tz") {
    return undefined;
  }
  const fits = type.precision === OLD_PRECISION && !has(target, `Expression.Literal.${type.kind}`);
  return fits ? OLD_TIMES[type.kind] : undefined;
}

const NEW_SHORT_NAMES: Readonly<Record<string, string>> = { time: "pt", ts: "pts", tstz: "ptstz" };

/** A signature under the old names of those argument types that are written as old types. */
export function signatureFor(signature: string, types: readonly Type[], target: Target): string {
  const oldNames = types.flatMap((type) => oldTimeFor(type, target)?.shortName ?? []);
  const rename = (name: string): string => oldNames.find((old) => NEW_SHORT_NAMES[old] === name) ?? name;
  return oldNames.length === 0 ? signature : signature.split("_").map(rename).join("_");
}
