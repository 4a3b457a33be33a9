// Expressions on awkward values, for which every dialect must give what the local engine gives.
import { runDocument } from "../../src/api/run.ts";
import { readYaml } from "../../src/text/read.ts";
import { isFloat } from "../../src/types/classes.ts";
import { formatValue } from "../../src/types/format-value.ts";
import { parseType } from "../../src/types/parse-type.ts";
import { parseValue } from "../../src/types/parse-value.ts";
import type { Type } from "../../src/types/type.ts";
import type { Value } from "../../src/types/value.ts";
import type { Table } from "../differential/generate/tables.ts";
import { runRows, storageOf } from "../differential/run-query.ts";

// biome-ignore lint/suspicious/noTemplateCurlyInString: Spark takes it for a variable.
export const AWKWARD_TEXT = "it's \"a\" `b` \\ \\' \\n ${spark.master} :p ? -- /* \n\t\0 é😀";

const words = (text: string) => text.split(" ");

/** Each column repeats its values, and a null, to fill the table. As their counts differ, many pairs of them meet. */
const COLUMNS: Record<string, [type: string, values: string[]]> = {
  b: ["boolean?", words("true false")],
  tiny: ["i8?", words("127 -128 5")],
  i: ["i32?", words("7 -7 0 25 -15 100000")],
  n: ["i32?", words("2 -2 0 1 -9 5 -1 3 9 4")],
  big: ["i64?", words("9223372036854775807 -9223372036854775807 9007199254740993 0")],
  u: ["u8?", words("0 255 7")],
  d: ["decimal?<15,2>", words("1.00 -2.50 0.05 9999999999.99 0.00 2.45 -0.01 3.50")],
  e: ["decimal?<12,4>", words("3.0000 -0.0007 8.0000 12345678.9012 0.1250 -1.5000")],
  wide: ["decimal?<38,10>", words("123456789012.0123456789 -0.0000000005 2.5 7")],
  x: ["fp64?", words("0.5 -0.5 1.005 2.5 0 NaN Infinity -Infinity 1 -1 1e300 -3.75")],
  y: ["fp64?", words("0 2 -0.5 NaN 1.5 -2.5 1234567.891 0.285")],
  z: ["fp64?", words("2.5 3.5 -0.5 1.005 0.285 1e15 -1234.5678 1e-9 0.1 7")],
  f: ["fp32?", words("0.1 -2.5 16777216 3")],
  s: [
    "string?",
    ["", "abc", " a b ", "Straße", "ΟΔΟΣ İ", "é😀e\u0301", "a%b_c\\d", "abcabc\n", AWKWARD_TEXT, "\u00a0x "],
  ],
  t: ["string?", ["a", "", "bc", "😀", "%", "a_c", "%\\d", " a"]],
  text: [
    "string?",
    [
      " 12 ",
      "1.5",
      "-2.5e1",
      "1_000",
      "0x10",
      "",
      "yes",
      "2020",
      "2020-02-29",
      "2021-02-29",
      "2020-01-01 23:30:00.5-05:00",
      "1d",
    ],
  ],
  day: ["date?", words("2024-02-29 1969-12-31 2021-01-03 1500-01-31 2019-12-30 0001-01-31")],
  ts: [
    "precision_timestamp?<6>",
    words("2024-03-31T02:30:59.123456 1969-12-31T23:59:59.9995 2023-10-29T02:30:00 2000-01-31T00:00:00"),
  ],
  ms: ["precision_timestamp?<3>", words("2024-03-31T02:30:59.12 1969-12-31T23:59:59.999")],
  at: ["precision_timestamp_tz?<6>", words("2024-03-31T01:30:00.5Z 1999-12-31T23:59:59Z")],
  bytes: ["binary?", ["", "00ff27", "5c"]],
};

export const EDGES: Table = {
  name: "edges",
  fields: [
    { name: "id", type: parseType("i32") },
    ...Object.entries(COLUMNS).map(([name, [type]]) => ({ name, type: parseType(type) })),
  ],
  rows: Array.from({ length: 143 }, (_, id) => [
    id,
    ...Object.values(COLUMNS).map(([type, values]) => {
      const text = values[id % (values.length + 1)];
      return text === undefined ? null : parseValue(parseType(type), text)!;
    }),
  ]),
};

const each = (names: string, make: (name: string) => string) => words(names).map(make);
const split = (text: string) => text.trim().split(/\s*[;\n]\s*/);

export const EXPRESSIONS: Record<string, string[]> = {
  integers: split(`
    i + n; i * n; i / nullif(n, 0); i % nullif(n, 0); big / 7; big % 10; -big; abs(i); sign(big); tiny / 2::i8
    divide(i, n, on_division_by_zero => "NULL"); add(tiny, tiny, overflow => SILENT); multiply(i, i, overflow => SILENT)
    n <> 0 and i / n > 1; n = 0 or i % n = 1; bitwise_xor(i, n); bitwise_not(big); shift_right(big, 70); round(i, -1)
    least(i, n); greatest_skip_null(i, n); i between n and 7; i in (7, null); (i, n) in ((7, 2), (0, null)); xor(b, i > 0)`),
  decimals: split(`
    d + e; d - wide; wide + wide; d * e; d * d; wide * e; d / e; e / nullif(d, 0); wide / e; d / 3; 1 / e; d % e; wide % e
    (d * e) / (e * e); -d; abs(e); sign(d); ceil(e); floor(d); round(d, 1); round(e, -2); d = e; d in (1, 0.05)`),
  floats: [
    ...split(`x + y; x * y; x / y; x % y; f * f; f / f; power(x, y); power(y, 2); sign(x); -x; x = y; x < y; x in (0, 1)
      round(x, 2); round(z, 2); round(z, -1); round(z, 0, rounding => TIE_TO_EVEN); atan2(x, y); least(x, y); nullif(x, y)
      divide(x, y, on_division_by_zero => "NULL"); ln(d); sqrt(big)`),
    ...each(
      "sqrt ln log2 log10 exp asin acos atan atanh acosh asinh tanh ceil floor is_nan is_finite is_infinite degrees",
      (name) => `${name}(x)`,
    ),
    ...each("sin cos tan", (name) => `${name}(y)`),
  ],
  casts: [
    ...split(`z::i64; z::decimal<20,2>; f::decimal<12,3>; z::fp32; d::i64; e::decimal<10,1>; d::fp64; big::fp64; i::boolean
      b::decimal<3,1>; u::i32; s::varchar<3>; day::i32; n::date; ts::date; day::precision_timestamp<0>; ms::precision_timestamp<6>
      ts::precision_timestamp<3>; ts::precision_timestamp_tz<6>; at::date; try_cast(x as i32); try_cast(x as fp32)
      try_cast(x as decimal<5,2>); try_cast(i as u8); try_cast(big as i8); try_cast(big::fp64 as i64); try_cast(i as varchar<2>)`),
    ...each("b big d wide day ts ms at", (column) => `${column}::string`),
    ...each("i32 decimal<5,0> fp64 boolean date precision_timestamp<6>", (type) => `try_cast(text as ${type})`),
  ],
  text: [
    ...split(`substring(s, 2, 3); substring(s, n); substring(s, n, 3); substring(s, n, abs(i)); s || t; concat(s, t); concat_ws(t, s, s)
      substring(s, n, 4, negative_start => LEFT_OF_BEGINNING); lpad(s, n, t); rpad(s, 9); trim(s); replace(s, t, '$1\\')
      translate(s, 'ab😀', 'x'); repeat(t, n); s like 'a%\\d'; like(s, 'a!%!b%', '!'); s like '_😀%'; s < t; bytes = bytes
      like(s, '%οδος%', case_sensitivity => CASE_INSENSITIVE); regexp_like(s, '^(a[b-c]+){1,2}$'); regexp_like(s, 'é.e')`),
    ...each("upper lower reverse char_length octet_length bit_length ascii", (name) => `${name}(s)`),
    ...each("starts_with ends_with contains strpos count_substring like trim ltrim rtrim", (name) => `${name}(s, t)`),
    ...each("left right", (name) => `${name}(s, n)`),
  ],
  time: [
    ...split(`day + interval 1 month; day - interval 36 hours; ts + interval 13 months; ts - interval '1.5' seconds; add(day, n)
      at + interval 1 day; day + 'P1M2D'::interval_compound<0>; day - date '2000-01-01'; ts - timestamp '2000-01-01 00:00:00'
      n * interval 90 minutes; last_day(day); make_date(2024, 2, abs(n) + 1); extract(month, zero, day); day < date '-0044-03-15'
      local_timestamp(at, 'Europe/Berlin'); extract(hour, at, 'Asia/Kathmandu'); date_trunc('week', day); date_trunc('quarter', at)`),
    ...each("year iso_year", (part) => `extract(${part}, day)`),
    ...each(
      "quarter day day_of_year iso_week monday_day_of_week sunday_day_of_week",
      (part) => `extract(${part}, one, day)`,
    ),
    ...each("hour minute second millisecond microsecond subsecond", (part) => `extract(${part}, ts)`),
    ...each("dow millisecond", (part) => `date_part('${part}', ts)`),
  ],
  nested: split(`
    [i, n]; struct(i, s); struct(i, [struct(n, t)]); struct(i, s).1; [i, n][-1]; [i, n][2]; cardinality([s, t]); bytes
    transform([i, n], v -> v + id); filter([i, n], v -> v > 0); any_match([i, n], v -> v > 2); all_match([i, n], v -> v > 2)`),
  windows: [
    ...each(
      "rank() dense_rank() percent_rank() cume_dist() sum(d) avg(d) avg(i) count(s) max(s)",
      (call) => `${call} over (partition by b order by n desc nulls first)`,
    ),
    ...each(
      "row_number() ntile(4) lag(s) lead(i,2,n) first_value(i) nth_value(s,3)",
      (call) => `${call} over (order by id)`,
    ),
    ...split(`sum(i) over (order by id rows between 2 preceding and 1 following); last_value(i) over (order by id rows between 3 preceding and 1 preceding)
      count() over (order by big range between 5 preceding and 5 following); count() over (order by d desc range between 1 preceding and current row)
      count() over (order by day range between 400 preceding and current row); count() over (order by ts range between interval 200 days preceding and current row)`),
  ],
};

export const MEASURES = [
  split(`
  count(); count(distinct s); sum(i); sum(d); sum(f); sum0(i) filter (where n > 99); avg(i); avg(big); avg(d); avg(wide); avg(distinct e)
  avg(z); avg(d) filter (where false); sum(i / n) filter (where n <> 0); min(s); max(x); max(day); bool_and(b); bool_or(b); median(z)
  std_dev(z); variance(z, distribution => POPULATION); corr(z, f::fp64); approx_count_distinct(n)`),
  split(
    `string_agg(t, '|' order by id desc); string_agg(s, '' order by n, id) filter (where i > 0); count(distinct s)`,
  ),
];

/** Each is an error for some row. */
export const FAILURES = split(`
  big + big; tiny + tiny; i * i; i / n; i % n; d / d; abs(tiny); x::i32; x::decimal<9,2>; x::fp32; d::decimal<4,2>; i::u8; text::i32
  substring(s, 1, n)`);

const planOf = (steps: object[]) => readYaml(JSON.stringify({ format: 1, plan: [{ read: "edges" }, ...steps] }));
const named = (exprs: readonly string[]) => Object.fromEntries(exprs.map((expr, i) => [`c${i}`, expr]));

export const selecting = (exprs: readonly string[]) =>
  planOf([{ extend: named(exprs) }, { sort: "id" }, { select: Object.keys(named(exprs)) }]);
export const measuring = (exprs: readonly string[]) =>
  planOf([{ aggregate: { by: ["b"], measures: named(exprs) } }, { sort: "b" }, { select: Object.keys(named(exprs)) }]);

export async function runLocally(document, tables: readonly Table[] = [EDGES]) {
  const options = { storage: storageOf(tables) };
  const [{ fields }, { rows }] = await Promise.all([runDocument(document, options), runRows(document, options)]);
  return { types: fields.map(({ type }) => type), rows };
}

/** Where two results differ, by the expression of each column. Floats may differ in their last digits and in the sign of a zero. */
export function differences(
  exprs: readonly string[],
  types: readonly Type[],
  got: Value[][],
  want: Value[][],
): string[] {
  if (got.length !== want.length) return [`${got.length} rows, not ${want.length}`];
  return exprs.flatMap((expr, i) => {
    const show = (value: Value) => (value === null ? "null" : JSON.stringify(formatValue(types[i], value)));
    const isClose = (a: any, b: any) =>
      isFloat(types[i]) && a !== null && b !== null && Number.isFinite(b) && Math.abs(a - b) <= 1e-13 * Math.abs(b);
    const row = want.findIndex(
      (values, row) => show(got[row][i]) !== show(values[i]) && !isClose(got[row][i], values[i]),
    );
    return row < 0 ? [] : [`${expr} in row ${row}: ${show(got[row][i])}, not ${show(want[row][i])}`];
  });
}
