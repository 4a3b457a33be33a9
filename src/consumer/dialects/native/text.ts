import type { Argument } from "../../../plan/expr.ts";
import { type CallDraft, literalValue, renamed, withOption } from "../../expr/call-draft.ts";
import {
  alias,
  each,
  fromEngines,
  integer,
  negated,
  type Translation,
  type Translations,
  text,
} from "./translation.ts";

const IGNORE_CASE = ["case_sensitivity", "CASE_INSENSITIVE"] as const;

/** The standard `like` has no escape character. DataFusion's and Spark's is a backslash, unless they give another. */
function like(call: CallDraft): CallDraft {
  const [input, pattern, given] = call.args;
  const { name } = call.reading.producer;
  const isImplied = given ? literalValue(given) === null : name === "datafusion" || name === "spark";
  const escapeArg = isImplied && name !== "duckdb" ? text("\\") : given;
  const [spelt, character] = [literalValue(pattern), literalValue(escapeArg)];
  const isUnused = typeof spelt === "string" && typeof character === "string" && !spelt.includes(character);
  return renamed(
    call,
    "like",
    escapeArg && !isUnused && pattern ? [input, pattern, escapeArg, ...call.args.slice(3)] : call.args.slice(0, 2),
  );
}

const ilike: Translation = (call) => withOption(like(call), ...IGNORE_CASE);

function standardLike(call: CallDraft): CallDraft | undefined {
  const translated = like(call);
  return call.args.length === 2 && translated.args.length === 2 ? undefined : translated;
}

/** Fills in the last argument of a standard function, which the engines let one leave out. */
function withLast(name: string, arity: number, last: Argument): Translation {
  return (call) => {
    if (call.args.length === arity - 1) return renamed(call, name, [...call.args, last]);
    return call.name === name ? undefined : renamed(call, name);
  };
}

/** The engines replace only the first match, unless the flags have a "g". */
function regexpReplace(call: CallDraft): CallDraft | undefined {
  const flags = call.args.length === 3 ? "" : literalValue(call.args[3]);
  if (call.args.length > 4 || typeof flags !== "string" || !/^[gi]*$/.test(flags)) return undefined;
  const replace = renamed(call, "regexp_replace", [
    ...call.args.slice(0, 3),
    integer(1),
    integer(flags.includes("g") ? 0 : 1),
  ]);
  return flags.includes("i") ? withOption(replace, ...IGNORE_CASE) : replace;
}

const SPACE = text(" ");

export const TEXT_TRANSLATIONS: Translations = {
  ...each("str_concat ||", alias("concat", ["null_handling", "ACCEPT_NULLS"])),
  ...each("character_length length len", alias("char_length")),
  strlen: alias("octet_length"),
  substr: alias("substring"),
  prefix: alias("starts_with"),
  suffix: alias("ends_with"),
  ...each("instr position", alias("strpos")),
  lcase: alias("lower"),
  ucase: alias("upper"),
  ...each("string_to_array str_split split", (call) =>
    call.args.length === 2 ? renamed(call, "string_split") : undefined,
  ),
  btrim: withLast("trim", 2, SPACE),
  ...Object.fromEntries(["trim", "ltrim", "rtrim"].map((name) => [name, withLast(name, 2, SPACE)])),
  ...Object.fromEntries(["lpad", "rpad"].map((name) => [name, withLast(name, 3, SPACE)])),
  // DuckDB drops the separator, so all that can be done is to assume its default.
  ...each("string_agg group_concat listagg", withLast("string_agg", 2, text(","))),
  like: standardLike,
  ...each("like_match like_escape ~~", like),
  ...each("like_not_match not_like_escape !~~", negated(like)),
  ...each("ilike like_imatch ilike_escape ~~*", ilike),
  ...each("like_not_imatch not_ilike_escape !~~*", negated(ilike)),
  ...each("regex_match regexp_matches", alias("regexp_like")),
  regex_not_match: negated(alias("regexp_like")),
  regex_imatch: alias("regexp_like", IGNORE_CASE),
  regex_not_imatch: negated(alias("regexp_like", IGNORE_CASE)),
  regexp_replace: fromEngines(regexpReplace),
};
