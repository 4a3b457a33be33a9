import { unsupported } from "../../errors.ts";
import { suggestName } from "../../types/names.ts";
import { quote } from "../../types/quote.ts";

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["millennia", "millennium"],
  ["centuries", "century"],
  ["weekofyear", "week"],
  ["dayofmonth", "day"],
  ["dayofyear", "doy"],
  ["dayofweek", "dow"],
  ["weekday", "dow"],
]);

/** Looks up a part of a date as SQL names it: in any case, singular or plural. */
export function partNamed<Part>(parts: ReadonlyMap<string, Part>, name: string): Part {
  const lower = name.toLowerCase();
  const part = parts.get(SYNONYMS.get(lower) ?? lower.replace(/s$/, ""));
  if (part === undefined)
    throw unsupported(`the date part ${quote(name)}`, { hint: suggestName(name, [...parts.keys()]) });
  return part;
}
