import { standardCatalog } from "../../catalog/catalog.ts";
import { dataError, unsupported } from "../../errors.ts";
import type { Expr } from "../../plan/expr.ts";
import { literal } from "../../plan/make-expr.ts";
import { resolveCall } from "../../plan/resolve-call.ts";
import { quote } from "../../types/quote.ts";
import type { SqlCall, SqlFunctions } from "../dialect.ts";
import { call, NULL, Sql, test } from "../fragment.ts";
import { cast, STRING } from "../types.ts";
import { constantAt } from "./support.ts";
import { isCaseSensitive } from "./text.ts";

const ESCAPE = "\\";

/** What regular expression libraries all read alike: no classes such as `\w`, no flags, no sets within sets. */
const PORTABLE_TOKEN =
  /\\[^\w\s]|\[\^?(?:[^[\]\\&]|\\[^\w\s])+\]|\(\?:|\((?!\?)|(?:[*+?]|\{\d+(?:,\d*)?\})\??(?![*+?{])|[^\\[\](*+?{}]/guy;

function like(site: SqlCall): Sql {
  const { dialect, operands, write } = site;
  const folds = site.option("case_sensitivity", ["CASE_SENSITIVE", "CASE_INSENSITIVE"]) === "CASE_INSENSITIVE";
  const mark = constantAt(site, 2, "the escape of like");
  const pattern = mark ? constantAt(site, 1, "a pattern with an escape") : site.constants[1];
  if (mark === null || pattern === null) return cast(NULL, site.type, dialect);
  const escaped = pattern === undefined ? undefined : withStandardEscape(pattern as string, (mark ?? "") as string);
  const fold = (expr: Expr): Sql => write(folds ? folded(expr) : expr);
  const written =
    escaped === undefined
      ? call("replace", fold(operands[1]), dialect.text(ESCAPE), dialect.text(ESCAPE + ESCAPE))
      : fold(literal(STRING, escaped));
  const matches = test(fold(operands[0]), "LIKE", written);
  return escaped?.includes(ESCAPE) === false
    ? matches
    : new Sql(`${matches.text} ESCAPE ${dialect.text(ESCAPE)}`, "comparison");
}

function folded(text: Expr): Expr {
  const recase = (name: string, arg: Expr): Expr => ({
    kind: "call",
    ...resolveCall(standardCatalog, { kind: "scalar", name, args: [arg] }),
  });
  return recase("lower", recase("upper", text));
}

/** Spark has an escape even if none is named, and lets it stand only before a wildcard or itself. */
function withStandardEscape(pattern: string, mark: string): string {
  if ([...mark].length > 1) throw dataError(`the escape of LIKE is not one character: ${quote(mark)}`);
  let [result, isEscaped] = ["", false];
  for (const character of pattern) {
    const isMark: boolean = !isEscaped && character === mark;
    if (!isMark)
      result += character === ESCAPE || (isEscaped && "%_".includes(character)) ? ESCAPE + character : character;
    isEscaped = isMark;
  }
  if (isEscaped)
    throw dataError(`the LIKE pattern ${quote(pattern)} ends with its escape`, { hint: "Write it twice." });
  return result;
}

function regexpLike(site: SqlCall): Sql {
  const { dialect } = site;
  isCaseSensitive(site);
  site.option("multiline", ["MULTILINE_DISABLED"]);
  site.option("dotall", ["DOTALL_DISABLED"]);
  const pattern = constantAt(site, 1, "a regular expression") as string | null;
  if (pattern === null) return cast(NULL, site.type, dialect);
  const tokens = pattern.match(PORTABLE_TOKEN) ?? [];
  if (tokens.join("") !== pattern) {
    const hint = "Engines differ on this syntax. Spell classes out, as in [0-9], and use no flags or lookaround.";
    throw unsupported(`the regular expression ${quote(pattern)}`, { hint });
  }
  const anchored = tokens.map((token) => (token === "$" ? "\\z" : token)).join("");
  return call(dialect.regexTest, site.args[0], dialect.text(dialect.regexFlags + anchored));
}

export const patternFunctions: SqlFunctions = { like, regexp_like: regexpLike };
