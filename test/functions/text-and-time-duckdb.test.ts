import { type DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { loadRegexEngine } from "../../src/functions/text/regex-engine.ts";
import { formatValue } from "../../src/types/format-value.ts";
import { parseType } from "../../src/types/parse-type.ts";
import { parseValue } from "../../src/types/parse-value.ts";
import { bind, choice, column, type Given, type Options } from "../support/call-function.ts";

let duckdb: DuckDBConnection;
beforeAll(async () => {
  await loadRegexEngine();
  duckdb = await (
    await DuckDBInstance.create(":memory:", { threads: "1", autoinstall_known_extensions: "false" })
  ).connect();
  await duckdb.run("set timezone = 'UTC'");
});
afterAll(() => duckdb.closeSync());

/** A column of random values, with its type here and in DuckDB. */
const random = (type: string, sqlType: string, values: fc.Arbitrary<any>) => ({ type, sqlType, values });
const textOf = (characters, maxLength, minLength = 0) =>
  random("string", "varchar", fc.stringOf(fc.constantFrom(...characters), { minLength, maxLength }));
const oneOf = (...choices) => random("string", "varchar", fc.constantFrom(...choices));
const i32 = (min, max) => random("i32", "integer", fc.integer({ min, max }));
const i64 = (min, max) => random("i64", "bigint", fc.integer({ min, max }).map(BigInt));
/** Spread evenly: fast-check would favour the ends. */
const ticks = (fromYear, toYear) =>
  fc.bigInt(BigInt(Date.UTC(fromYear, 0)) * 1000n, BigInt(Date.UTC(toYear, 0)) * 1000n).noBias();

const text = textOf("aabAé😄Σ %", 8);
const short = textOf("abé😄", 2, 1);
const date = random("date", "date", fc.integer({ min: -300_000, max: 300_000 }));
const timestamp = random("precision_timestamp<6>", "timestamp", ticks(1000, 3000));
const instant = random("precision_timestamp_tz<6>", "timestamptz", ticks(1980, 2020));
const zone = oneOf("America/New_York", "Europe/Berlin", "Australia/Lord_Howe", "Asia/Kathmandu", "Pacific/Apia");
const regex = oneOf("a+", "[^a ]b?", "^a|b$", "(a|é)(.)", "😄.*?a");
const parts = (names: string) => oneOf(...names.split(" "));
const FORMAT = "%a %A %b %B %d %G %H %I %j %m %M %p %S %f %u %U %V %w %W %y %Y %-d";

type Random = ReturnType<typeof random>;

// In the SQL, the columns are a, b and c.
test.each<[string, string, (Random | Given)[], Options?]>([
  ["a like b", "like", [text, textOf("ab%%_é", 4)]],
  ["a ilike b", "like", [text, textOf("Aσ%%_É", 3)], { case_sensitivity: "CASE_INSENSITIVE" }],
  ["a like b escape '!'", "like", [text, oneOf("%!%", "%!%%", "_!%%", "!a%"), "!"]],
  ["substring(a, b, c)", "substring", [text, i32(0, 9), i32(0, 9)]],
  ["left(a, b)", "left", [text, i32(-9, 9)]],
  ["right(a, b)", "right", [text, i32(-9, 9)]],
  ["trim(a, b)", "trim", [text, short]],
  ["lpad(a, b, c)", "lpad", [text, i32(-1, 12), short]],
  ["rpad(a, b, c)", "rpad", [text, i32(-1, 12), short]],
  ["upper(a)", "upper", [textOf("aéﬁıςǆ😄", 6)]],
  ["lower(a)", "lower", [textOf("AÉİΣǅ ", 6)]],
  ["strpos(a, b)", "strpos", [text, textOf("ab😄", 2)]],
  ["replace(a, b, c)", "replace", [text, short, text]],
  ["translate(a, b, c)", "translate", [text, textOf("abé😄", 4), short]],
  ["split_part(a, b, c)", "split_part", [text, short, i64(-3, 3)]],
  ["regexp_extract(a, b)", "regexp_match_substring", [text, regex]],
  ["regexp_replace(a, b, '<\\0>', 'g')", "regexp_replace", [text, regex, "<\\0>"]],
  ["len(regexp_extract_all(a, b))", "regexp_count_substring", [text, regex]],
  [
    "date_part(a, b)",
    "date_part",
    [parts("millennium century decade year isoyear quarter month week day doy dow isodow"), date],
  ],
  ["date_part(a, b)", "date_part", [parts("hour minute second milliseconds MICROSECOND"), timestamp]],
  ["date_trunc(a, b)", "date_trunc", [parts("decade year quarter month week day hour minute millisecond"), timestamp]],
  ["date_diff(a, b, c)", "date_diff", [parts("year quarter month week day"), date, date]],
  ["date_diff(a, b, c)", "date_diff", [parts("decade month week day hour second"), timestamp, timestamp]],
  ["last_day(a)", "last_day", [date]],
  ["make_date(a, b, c)", "make_date", [i64(1, 9999), i64(1, 12), i64(1, 28)]],
  ["a + b", "add", [timestamp, random("interval_year", "months", fc.integer({ min: -500, max: 500 }))]],
  ["a - b", "subtract", [date, date]],
  [`strftime(a, '${FORMAT}')`, "strftime", [timestamp, FORMAT]],
  ["timezone(b, a)", "local_timestamp", [instant, zone]],
  ["hour(timezone(b, a))", "extract", [choice("HOUR"), instant, zone]],
])("%s", async (sql, name, args, options) => {
  const isRandom = (arg): arg is Random => arg?.sqlType !== undefined;
  const columns = args.filter(isRandom);
  const rows = fc.sample(fc.tuple(...columns.map(({ values }) => values)), { seed: 5, numRuns: 300 });
  const { apply, type } = bind(
    name,
    args.map((arg) => (isRandom(arg) ? column(arg.type) : arg)),
    options,
  );

  const cell = (value, i) => {
    const { type, sqlType } = columns[i];
    return sqlType === "months" ? `to_months(${value})` : `'${formatValue(parseType(type), value)}'::${sqlType}`;
  };
  const table = `(values ${rows.map((row) => `(${row.map(cell)})`)}) t(${[..."abc"].slice(0, columns.length)})`;
  const answers = (await duckdb.runAndReadAll(`select (${sql})::varchar from ${table}`)).getRows();

  const withInput = (result, i) => [...rows[i], result];
  expect(rows.map((row) => apply(...row)).map(withInput)).toEqual(
    answers.map(([answer]) => parseValue(type, answer as string)).map(withInput),
  );
});
