import { expect, test } from "vitest";
import { canonicalText } from "../../src/text/compare.ts";
import { formatYaml } from "../../src/text/reformat.ts";
import { writeYaml } from "../../src/text/write.ts";
import { arbitraryGraph } from "../support/arbitrary-graph/index.ts";
import { Random } from "../support/arbitrary-graph/random.ts";
import { errorOf, read } from "./support.ts";

const UNTIDY = `# What it is for.

plan:
-   read: "t"   # the source
-   join: {condition: "t.a=u.a AND(b!='x')", right: t as u}

# Only some.
-   select:
    - t.a
    - 'u.b'
-   sort:
    - a   # the key
-   filter: a > 1000000000 and a < 2000000000 or a > 1000000001 and a < 2000000001 or a > 1000000002 and a < 2
format: 1
tables: {t: {a: i64, b: 'string?', no: "decimal<5, 2>"}}
# The end.
`;

const TIDY = `# What it is for.

format: 1
tables:
  t:
    a: i64
    b: string?
    "no": decimal<5,2>
plan:
  - read: t # the source
  - join:
      right: t as u
      condition: t.a = u.a and (b <> 'x')

  # Only some.
  - select: [t.a, u.b]
  - sort:
      - a # the key
  - filter: |-
      a > 1000000000 and a < 2000000000
      or a > 1000000001 and a < 2000000001
      or a > 1000000002 and a < 2

# The end.
`;

test("gives one layout, keeps comments, and then changes nothing", () => {
  expect(formatYaml(UNTIDY)).toBe(TIDY);
  expect(formatYaml(TIDY)).toBe(TIDY);
});

test("keeps what the quotes of a cell mean", () => {
  const values = (row: string) => `format: 1\nplan:\n  - values:\n      columns: [a]\n      rows:\n        - ${row}\n`;
  expect(formatYaml(values(`['null', null, !!str null, 'a', 'a, b', '', "1.50", 1.50]`))).toBe(
    values(`["null", null, "null", a, "a, b", "", "1.50", 1.50]`),
  );
});

test("leaves an item that may be a column's name", () => {
  const text = "format: 1\nplan:\n  - read: t\n  - select: [unit-price, Item DESC]\n";
  expect(formatYaml(text)).toBe(text);
});

test("keeps an anchor before its alias", () => {
  const text = "format: 1\nplan:\n  - read: t\n  - filter: &big a > 1\nrelations:\n  r:\n    - filter: *big\n";
  expect(formatYaml(text)).toBe(text);
});

test("refuses what it cannot read", () => {
  const error = errorOf(() => formatYaml("format: 1\nplan:\n  - filter: a >\n", "p.yaml"));
  expect(error.location).toMatchObject({ file: "p.yaml", line: 3, column: 16 });
});

test("keeps comments wherever they stand, and the meaning too", () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const clean = writeYaml(arbitraryGraph(seed));
    if (clean.includes("|-")) continue;
    const lines = clean.trimEnd().split("\n");
    const comments: string[] = [];
    const comment = () => `# note${comments.push(`note${comments.length + 1}.`)}.`;
    const commented = lines.map((line) =>
      random.oneOf(
        () => line,
        () => `${line} ${comment()}`,
        () => `${" ".repeat(random.below(8))}${comment()}\n${line}`,
        () => `\n${line}`,
      ),
    );
    const formatted = formatYaml(commented.join("\n"));
    expect(comments.filter((text) => !formatted.includes(text))).toEqual([]);
    expect(formatYaml(formatted), `seed ${seed}`).toBe(formatted);
    expect(canonicalText(read(formatted).graph())).toBe(canonicalText(read(clean).graph()));
  }
});
