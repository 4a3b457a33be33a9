import { describe, expect, test } from "vitest";
import { readPlan } from "../../src/api/read-plan.ts";
import { documentOf } from "../../src/plan/plan.ts";
import { parseType } from "../../src/types/parse-type.ts";
import { errorOf, indented, linesOf, read } from "./support.ts";

const TABLES = 'format: 1\ntables:\n  t: {a: i32, b: "string?"}\n  u: {a: i64, c: date}\nplan:\n  - read: t\n';
/** The steps start on line 7. */
const after = (steps: string) => TABLES + indented(steps);
const times = (count: number, make: (i: number) => string) => Array.from({ length: count }, (_, i) => make(i));

describe("YAML's guesses at types", () => {
  const AWKWARD = `- values:
    columns: {no: string, on: string, null: string?, 1e3: string, 007: string, unit-price: i64, __proto__: i32}
    rows:
      - [no, on, "null", 1e3, 007, 9007199254740993, 1]
`;

  test("do not touch names or cells", async () => {
    const lines = await linesOf(
      read(`${AWKWARD}- select: [007, 1e3, null, on, no, unit-price, __proto__]\n- sort: 007`),
    );
    expect(lines).toEqual(["007,1e3,null,on,no,unit-price,__proto__", "007,1e3,null,on,no,9007199254740993,1"]);
  });

  test("do not touch expressions", async () => {
    const select = `- select:\n    a: no || on || "null" || "007"\n    b: 007\n    c: 1.10\n    d: 9007199254740993`;
    expect(await linesOf(read(AWKWARD + select))).toEqual(["a,b,c,d", "noonnull007,7,1.10,9007199254740993"]);
  });
});

test("a cell may be an expression, which is cast to its column", async () => {
  const steps = '- values: {columns: {a: "decimal<5,2>"}, rows: [[{expr: 1 + 1}]]}';
  expect(await linesOf(read(steps))).toEqual(["a", "2.00"]);
});

describe("a file reads the same", () => {
  const text =
    "format: 1\nplan:\n  - read: birds\n  - filter: |-\n      name = 'wren'\n      or name = 'é'\n  - select: [grams]\n";
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");

  test.each([
    ["with a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["with CRLF", text.replaceAll("\n", "\r\n")],
    ["with CR", text.replaceAll("\n", "\r")],
    ["in UTF-16LE", utf16],
    ["in UTF-16BE", Buffer.from(utf16).swap16()],
    ["as JSON", '{"format": 1, "plan": [{"read": "birds"}, {"filter": "name = \'wren\'"}, {"select": ["grams"]}]}'],
  ])("%s", async (_, input) => {
    expect(await linesOf(documentOf(readPlan(input)))).toEqual(["grams", "9"]);
  });
});

describe("an error points to its place", () => {
  test.each([
    ["- fitler: a > 1", "7:5", 'Did you mean "filter"?'],
    ["- filter: a > 1\n  limit: 1", "8:5", "cannot stand beside"],
    ["- filter: a > 1 and bb is null", "7:23", 'Did you mean "b"?'],
    [`- filter: 'b = ''x'' and zz'`, "7:28", 'unknown column "zz"'],
    ["- filter: \"b = '\\t' and zz\"", "7:27", 'unknown column "zz"'],
    ["- filter: |-\n    a > 1\n      and zz", "9:13", 'unknown column "zz"'],
    ["- filter: a > 1\n    and zz", "8:11", 'unknown column "zz"'],
    ["- filter: uper(b) = b", "7:13", 'Did you mean "upper"?'],
    ["- filter: a + b > 1", "7:15", "no overload fits add(i32, string?)"],
    ["- filter: a + 1", "7:13", "must be boolean"],
    ['- filter: b = "EU"', "7:17", "If you meant text, write 'EU'."],
    ["- extend: {x: 'EU'}", "7:18", "YAML takes the outer quotes"],
    ["- filter: 'x' = b", "7:17", "put all of it in quotes"],
    ["- filter: !a", "7:15", 'write "not"'],
    ["- filter:", "7:12", "found nothing"],
    ["- filter: sum(a) > 1", "7:13", '"aggregate" step'],
    ["- filter: rank() > 1", "7:13", "Add over"],
    ["- filter: exists(nothing)", "7:20", 'unknown relation "nothing"'],
    ["- filter: a = 1.5::i32", "7:22", "not a value of type i32"],
    ["- filter: a = 1.25::decimal<3,1>", "7:23", "not a value of type decimal<3,1>"],
    ["- select: {x: \"'12:00:00.5'::precision_time<0>\"}", "7:32", "not a value of type precision_time<0>"],
    ["- join: {right: u, type: outer, lateral: true, condition: true}", "7:44", "cannot be lateral"],
    ["- filter:\u00a0a > 1\n  hint: {}", "7:5", "no-break space"],
    ["- select: sum(a) over (range 1 preceding)", "7:13", "along one key"],
    ["- filter: a = $1", "7:17", "$1::i32"],
    ["- filter: add(a, a, overflw => ERROR) > 0", "7:13", 'Did you mean "overflow"?'],
    ["- filter: add(a, a, overflow => EROR) > 0", "7:13", 'Did you mean "ERROR"?'],
    ["- filter: (a + a) returns string = b", "7:29", "cannot return string"],
    ["- select: [round(a, 1)]", "7:21", "a comma ends the item"],
    ["- select: {x: a, x: b}", "7:20", "stands twice"],
    ["- join: {right: u, condition: a = a}", "7:33", "Write t.a or u.a."],
    ["- join: {right: u, condition: t.a = v.a}", "7:41", 'Did you mean "t.a"?'],
    ["- join: {right: u, type: semi, condition: true}", "7:28", "left_semi"],
    ["- join: {right: u}", "7:11", '"condition" is missing'],
    ["- cross: t\n- select: [t.a]", "8:16", "read: nation as n1"],
    ["- aggregate: {by: a, measures: {x: b}}", "7:38", "no single value in a group"],
    ["- aggregate: {measures: {x: sum(sum(a))}}", "7:35", "cannot stand here"],
    ["- aggregate: {by: a, sets: [[b]]}", "7:32", 'unknown column "b"'],
    ["- union: u", "7:5", "no common type"],
    ["- limit: -1", "7:12", "negative"],
    ["- limit: a", "7:12", "unknown column"],
    ["- read: u", "7:5", "only be the first"],
    ["- names: [x]", "7:12", "expected 2 names"],
    ["- cross: [{values: {columns: {x: i32}, rows: [[null]]}}]", "7:50", "cannot be null"],
    ["- cross: [{values: {columns: {x: int}, rows: []}}]", "7:36", 'unknown type "int"'],
    ["- cross: r\n  with: {r: [{read: r}]}", "8:23", "made from itself"],
    ["- cross: u\n  with: {u: [{read: t}]}", "8:12", "another table"],
  ])("%j", (steps, place, message) => {
    const error = errorOf(() => read(after(steps)));
    expect(error.message).toContain(message);
    expect(error.message).toContain(`where: plan.yaml:${place}\n`.trimEnd());
    expect(error.location?.source).toBe(after(steps).split("\n")[Number.parseInt(place, 10) - 1]);
  });

  test("while the plan runs", async () => {
    const failing = linesOf(read("- read: birds\n- filter: 1 + grams / (bird_id - 2) > 0"));
    await expect(failing).rejects.toMatchObject({ code: "data", path: "plan.yaml:4:23" });
  });

  test("a later format is told apart from a mistake", () => {
    expect(errorOf(() => read("format: 2\nnovelty: 1"))).toMatchObject({ code: "unsupported" });
    expect(errorOf(() => read("plan: []")).hint).toContain("format: 1");
  });
});

describe("tables that the plan leaves to the data", () => {
  test("are listed once, and need it", () => {
    const document = read("- read: sales.t\n- union: sales.t");
    expect(document.untypedSources).toEqual([{ kind: "table", names: ["sales", "t"] }]);
    expect(errorOf(() => document.graph()).reason).toBe('the columns of "sales.t" are not known');
  });

  test("number the names that they repeat", () => {
    const fields = ["a", "a", ""].map((name) => ({ name, type: parseType("i32") }));
    const { output } = read('- read: t\n- select: [a_1, a, "\\"\\""]').graph(() => fields).trees[0];
    expect(output?.map(({ name }) => name)).toEqual(["a_1", "a", ""]);
  });
});

describe("names", () => {
  test("match in another case", async () => {
    expect(await linesOf(read("- read: BIRDS\n- filter: Birds.GRAMS = 9\n- select: UPPER(NAME) AS n"))).toEqual([
      "n",
      "WREN",
    ]);
  });

  test("a column may be called like the value of an enumeration", async () => {
    const steps = "- values: {columns: {year: date}, rows: [[2024-05-06]]}\n- select: extract(year, year) as y";
    expect(await linesOf(read(steps))).toEqual(["y", "2024"]);
  });

  test("an outer column that a subquery outputs stays the outer row's", async () => {
    const steps = `- read: birds
- filter: bird_id < 3
- select: scalar(own) as x
  with:
    own: [{read: sightings}, {limit: 1}, {select: [grams]}]
- sort: x`;
    expect(await linesOf(read(steps))).toEqual(["x", "9", "18"]);
  });

  test("a measure in parentheses keeps its name", async () => {
    const steps = "- read: birds\n- aggregate: {measures: {n: (count() returns i64)}}";
    expect(await linesOf(read(steps))).toEqual(["n", "6"]);
  });

  test("a shared relation is one relation", () => {
    const text = `${TABLES.replace("read: t", "read: s")}  - union: s\nshared:\n  s: [{read: t}]`;
    const [shared, root] = read(text).graph().trees;
    expect((root.rel as any).inputs.map((input: any) => input.target === shared.rel)).toEqual([true, true]);
  });
});

describe("limits", () => {
  test("long chains run", async () => {
    const terms = times(10_000, (i) => `grams = ${i + 100}`);
    const steps = `- read: birds\n- filter: ${terms.join(" or ")}\n- filter: grams in (${times(10_000, String)})\n- select: name`;
    expect(await linesOf(read(steps))).toEqual(["name", "blackbird"]);
  });

  const doubling = times(40, (i) => `  r${i + 1}: [{read: r${i}}, {union_all: r${i}}]\n`).join("");
  test.each([
    ["parentheses", after(`- filter: ${"(".repeat(50_000)}true${")".repeat(50_000)}`)],
    ["operators", after(`- filter: 0 < ${times(10_000, () => "a").join(" + ")}`)],
    ["calls", after(`- filter: 0 < ${"abs(".repeat(1100)}a${")".repeat(1100)}`)],
    ["steps", after("- limit: 1\n".repeat(500))],
    ["YAML", `format: 1\nplan: ${"[".repeat(5000)}${"]".repeat(5000)}`],
    ["aliases", `format: 1\nx: &a0 [a, a]\n${times(40, (i) => `x${i}: &a${i + 1} [*a${i}, *a${i}]\n`).join("")}`],
    ["relations", `${TABLES}  - cross: r40\nrelations:\n  r0: [{read: t}]\n${doubling}`],
  ])("too many %s are refused", (_, text) => {
    expect(errorOf(() => read(text)).code).toBe("limit");
  });
});
