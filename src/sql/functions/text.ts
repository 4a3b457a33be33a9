// Positions count code points from 1. SQL's `substring` is used only from position 1 on, where engines agree.

import { I64 } from "../../optimizer/support/calls.ts";
import type { SqlCall, SqlFunctions } from "../dialect.ts";
import { fail } from "../expr/fail.ts";
import { call, cases, infix, NULL, Sql, test, when } from "../fragment.ts";
import { cast } from "../types.ts";
import { native, recast } from "./support.ts";

export function isCaseSensitive(site: SqlCall): void {
  site.option("case_sensitivity", ["CASE_SENSITIVE"]);
}

/** A function that SQL has, where case counts. */
export function sensitive(write: (site: SqlCall) => Sql): (site: SqlCall) => Sql {
  return (site) => {
    isCaseSensitive(site);
    return write(site);
  };
}

function lengthOf(text: Sql): Sql {
  return call("length", text);
}

/** `value`, but at least `least`. Unlike `greatest`, it keeps a null. */
function atLeast(value: Sql, least: number): Sql {
  return when(test(value, "<", least), least, value);
}

function substring(site: SqlCall): Sql {
  const { args, constants, dialect } = site;
  const negativeStart = site.option("negative_start", ["WRAP_FROM_END", "LEFT_OF_BEGINNING"]);
  const [text, start, count] = args;
  if (Number(constants[1]) >= 1 && (!count || Number(constants[2] ?? -1) >= 0)) return call("substring", ...args);
  const fromEnd = infix(infix(lengthOf(text), "+", start), "+", 1);
  const first = negativeStart === "WRAP_FROM_END" ? when(test(start, "<", 0), fromEnd, start) : start;
  if (!count) return call("substring", text, atLeast(first, 1));
  const remaining = atLeast(infix(infix(cast(first, I64, dialect), "+", count), "-", 1), 0);
  const failure = when(
    test(infix(lengthOf(text), "+", start), "IS NOT", NULL),
    fail("substring got a negative length", dialect),
  );
  const branches = [
    [test(count, "<", 0), failure],
    [test(first, ">=", 1), call("substring", text, first, count)],
  ] as const;
  return cases(branches, call("substring", text, 1, remaining));
}

/** A negative count is the number of characters to leave out. */
function side(name: "left" | "right"): (site: SqlCall) => Sql {
  return ({ args: [text, count], constants }) => {
    if (Number(constants[1]) >= 0) return call(name, text, count);
    return call(name, text, when(test(count, "<", 0), atLeast(infix(lengthOf(text), "+", count), 0), count));
  };
}

function pad(name: "lpad" | "rpad"): (site: SqlCall) => Sql {
  return ({ args: [text, length, fill], dialect, constants }) => {
    const padded = call(name, text, length, fill ?? dialect.text(" "));
    if (!fill || constants[2]) return padded;
    return when(test(fill, "=", dialect.text("")), call("substring", text, 1, atLeast(length, 0)), padded);
  };
}

function trim(ends: string): (site: SqlCall) => Sql {
  return ({ args: [text, characters], dialect }) =>
    new Sql(`trim(${ends} ${characters ?? dialect.text(" ")} FROM ${text})`);
}

function countSubstring({ args: [text, part], type, dialect }: SqlCall): Sql {
  const removed = infix(lengthOf(text), "-", lengthOf(call("replace", text, part, dialect.text(""))));
  return cast(infix(removed, dialect.integerDivision, atLeast(lengthOf(part), 1)), type, dialect);
}

export const textFunctions: SqlFunctions = {
  concat(site) {
    const [first, ...rest] = site.args;
    const skipsNulls = site.option("null_handling", ["IGNORE_NULLS", "ACCEPT_NULLS"]) === "IGNORE_NULLS";
    return skipsNulls ? call("concat_ws", site.dialect.text(""), first, ...rest) : infix(first, "||", ...rest);
  },
  concat_ws: native("concat_ws"),
  substring,
  left: side("left"),
  right: side("right"),
  lpad: pad("lpad"),
  rpad: pad("rpad"),
  trim: trim("BOTH"),
  ltrim: trim("LEADING"),
  rtrim: trim("TRAILING"),
  char_length: recast("length"),
  bit_length: recast("bit_length"),
  ascii: native("ascii"),
  repeat: native("repeat"),
  translate: native("translate"),
  contains: sensitive(native("contains")),
  strpos: sensitive(recast("instr")),
  replace: sensitive(native("replace")),
  count_substring: sensitive(countSubstring),
};
