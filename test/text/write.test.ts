import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readBinary } from "../../src/consumer/read.ts";
import { writeBinary, writeJson } from "../../src/producer/write.ts";
import { canonicalText } from "../../src/text/compare.ts";
import { formatYaml } from "../../src/text/reformat.ts";
import { writeYaml } from "../../src/text/write.ts";
import { arbitraryGraph } from "../support/arbitrary-graph/index.ts";
import { shapeOf } from "../support/arbitrary-graph/shape.ts";
import { indented, inRepository, read } from "./support.ts";

const TABLES = `format: 1
tables:
  t:
    a: i64
    b: string?
    m: decimal<15,2>
    d: date
plan:
`;

/** By way of the binary form, which has no names for inner columns. */
function rewritten(steps: string, tables = TABLES): string {
  const graph = readBinary(writeBinary(read(tables + indented(steps)).graph()), {}).graph();
  const text = writeYaml(graph);
  expect(canonicalText(read(text).graph())).toBe(canonicalText(graph));
  return text.slice(text.indexOf("\nplan:\n") + "\nplan:\n".length).replace(/^ {2}/gm, "");
}

describe("the writer says no more than the reader needs", () => {
  test.each([
    "a < 5 and m > 0.05",
    "a in (1, 2) or b not like 'x%'",
    "m * (1 - m) > a",
    "d not between date '2020-01-01' and date '2020-12-31'",
    "a + cast(b as i64) > -1",
    "case when a > 1 then m end is null",
    "a < 5::i64?",
    "add(a, a, overflow => SATURATE) > 0",
    "extract(YEAR, d) = 2020",
    "b || 'x' = e'tab\\there'",
    "lt:any_any(d, d)",
  ])("%s", (condition) => {
    const steps = `- read: t\n- filter: ${condition}\n`;
    expect(rewritten(steps)).toBe(steps);
  });

  test("a declared type stays", () => {
    const text = `${TABLES}  - read: t\n  - filter: (m / m) returns decimal<38,6> > 0.000000\n`;
    expect(writeYaml(read(text).graph())).toBe(text);
  });

  test("a cast of a literal becomes the literal, unless that would change a type", () => {
    const filter = (condition: string) => rewritten(`- read: t\n- filter: ${condition}\n`).split("filter: ")[1].trim();
    expect(filter("d < cast('2020-01-31'::fixedchar<10> as date)")).toBe("d < date '2020-01-31'");
    expect(filter("d < cast('2020-02-31' as date)")).toBe("d < '2020-02-31'");
    expect(filter("cast(1 as decimal<15,2>) - m > m")).toBe("1 - m > m");
    expect(filter("cast(2 as decimal<15,2>) * m is null")).toBe("cast(2 as decimal<15,2>) * m is null");
  });
});

describe("names", () => {
  test("come down from the result", () => {
    const steps =
      "- read: t\n- select: [b, x: m * m]\n- aggregate: {by: b, measures: {total: sum(x)}}\n- sort: total\n";
    expect(rewritten(steps)).toBe(`- read: t
- select:
    - b
    - total_input: m * m
- aggregate:
    by: [b]
    measures:
      total: sum(total_input)
- sort: total
`);
  });

  test("get aliases where a table is read twice, and only if that is needed", () => {
    const join = "- read: t as x\n- join: {right: t as y, type: left_semi, condition: x.a < y.a}\n- union: t\n";
    expect(rewritten(join)).toBe(`- read: t as t1
- join:
    right: t as t2
    type: left_semi
    condition: t1.a < t2.a
- union: t
`);
  });

  test("are told apart when each is renamed later", () => {
    const side = (alias: string) => `[{read: t as ${alias}}, {select: [b]}]`;
    const steps = `- read: t\n- select: [a]\n- cross: ${side("x")}\n- cross: ${side("y")}\n- select: {p: x.b, q: y.b}\n`;
    expect(rewritten(steps)).toContain("p: t1.b\n    q: t2.b\n");
  });

  test("may be repeated, empty or like other things", () => {
    const tables = 'format: 1\ntables:\n  t: [a: i32, a: i32, "": i32, "a desc": i32, A: i32, "no": i32]\nplan:\n';
    const steps = `- read: t\n- sort: [(a) desc, a desc, a_1, A]\n- filter: '"" > no'\n- names: [x, x, "", "", "007", y]\n`;
    expect(rewritten(steps, tables)).toBe(steps);
  });

  test("are kept from YAML", () => {
    const text = `${TABLES}  - read: t\n  - extend:\n      twice: a * 2\n  - filter: twice > 1\n  - select: [b]\n`;
    expect(writeYaml(read(text).graph())).toBe(text);
  });
});

test("a plan without types is written without them", () => {
  const text = "format: 1\ntables:\n  t: [a, s]\nplan:\n  - read: t\n  - filter: a + 1 > 2::i64 and s.0[1] = s['k']\n";
  expect(writeYaml(read(text).graph())).toBe(text);
});

test("deeply nested inputs are moved to the top", () => {
  const levels = Array.from({ length: 60 }, (_, i) => {
    const join = `{right: r${i}, type: left_semi, condition: t.a = r${i}.a and exists(s)}`;
    return `  r${i + 1}: [{read: t}, {join: ${join}}]\n`;
  });
  const relations = `relations:\n  r0: [{read: t}]\n  s: [{read: t as s}, {filter: s.a = t.a}]\n${levels.join("")}`;
  const graph = read(`${TABLES}  - read: r60\n${relations}`).graph();
  const text = writeYaml(graph);
  expect(text).not.toMatch(/^ {60}/m);
  expect(shapeOf(read(text).graph())).toEqual(shapeOf(graph));
});

test("a chain of 10,000 terms is written", () => {
  const terms = Array.from({ length: 10_000 }, (_, i) => `a = ${i}`);
  const text = writeYaml(read(`${TABLES}  - read: t\n  - filter: ${terms.join(" or ")}`).graph());
  expect(
    text
      .split("filter: |-\n")[1]
      .trim()
      .split(/\s+or /),
  ).toEqual(terms);
});

test("any graph is written in the standard layout", () => {
  for (let seed = 0; seed < 60; seed++) {
    const text = writeYaml(arbitraryGraph(seed));
    expect(formatYaml(text), `seed ${seed}`).toBe(text);
  }
});

describe.each(["isthmus", "datafusion"])("the plans of %s", (producer) => {
  const folder = inRepository(`test/fixtures/producers/${producer}`);

  test.each(readdirSync(folder))("%s says the same in YAML, in a fraction of the text", (file) => {
    const graph = readBinary(readFileSync(`${folder}/${file}`), {}).graph();
    const text = writeYaml(graph);
    expect(canonicalText(read(text).graph())).toBe(canonicalText(graph));
    expect(text.length).toBeLessThan(writeJson(graph).length / 5);
  });
});
