import { expect, test } from "vitest";
import { execute, readPlan } from "../../src/node/index.ts";
import { scratchFolder } from "../support/scratch.ts";

const FILES = { "t.csv": "a,b\n1,x\n2,y\n,z\n", "s.csv": "a\n2\n", "cased.csv": "a,A\n1,2\n" };
const T = ["1,x", "2,y", ",z"];

/** Runs steps over a new data folder, and gives each row as a line. */
function folder() {
  const data = scratchFolder(FILES);
  return async (steps: string) => {
    const table = await execute(readPlan(`format: 1\nplan: [${steps}]`), { data, allowWrite: true }).toTable();
    return table.toArray().map((row) => Object.values(row.toJSON()).join());
  };
}

const write = (operation: string, rest = "") => `write: {table: t, operation: ${operation}, ${rest}}`;

test.each([
  ["an insert from the table itself", `read: t, ${write("insert")}`, [...T, ...T]],
  ["an insert of some columns", `read: s, ${write("insert")}`, [...T, "2,"]],
  ["a delete of a row with a null", `read: t, filter: b = 'z', ${write("delete")}`, ["1,x", "2,y"]],
  ["a delete by key", `read: s, ${write("delete")}`, ["1,x", ",z"]],
  [
    "an update by after-images",
    `read: t, filter: a > 1, extend: {a: a * 10}, ${write("update")}`,
    ["1,x", "20,y", ",z"],
  ],
  ["an update by no after-image", `read: t, filter: 1 = 2, extend: {a: a * 10}, ${write("update")}`, T],
  [
    "an update that sees the old values",
    "update: {table: t, condition: a < 2, set: {a: a + 1, b: a::string}}",
    ["2,1", "2,y", ",z"],
  ],
  [
    "an update with a subquery",
    "{update: {table: t, condition: a in q, set: {a: 7}}, with: {q: [read: s]}}",
    ["1,x", "7,y", ",z"],
  ],
  ["a create that replaces", `read: s, ${write("ctas", "if_exists: replace")}`, ["2"]],
  ["a create that appends", `read: s, ${write("ctas", "if_exists: append")}`, [...T, "2,"]],
  ["a create that is ignored", `read: s, ${write("ctas", "if_exists: ignore")}`, T],
  ["an alter", "ddl: {table: t, object: table, operation: alter, columns: {b: string?, c: i32?}}", ["x,", "y,", "z,"]],
])("%s", async (_, steps, after) => {
  const run = folder();
  expect(await run(steps)).toEqual([]);
  expect(await run("read: t")).toEqual(after);
});

test.each([
  [`read: s, ${write("ctas")}`, "exists already"],
  [`read: s, select: {c: a}, ${write("insert")}`, 'no column "c"'],
  [`read: cased, ${write("insert")}`, '"a" twice'],
  [`read: s, select: {a: 1.5}, ${write("insert")}`, "is not a value of type"],
  [`read: s, select: [], ${write("delete")}`, "no columns"],
  [`read: s, ${write("update")}`, "its own table"],
  [`read: s, ${write("insert", "returns_rows: true")}, limit: 0`, "unsupported"],
  ["update: {table: t, set: {a: 1 / (a - 2)}}", "division by zero"],
])("%s fails and changes nothing", async (steps, message) => {
  const run = folder();
  await expect(run(steps)).rejects.toThrow(message);
  expect(await run("read: t")).toEqual(T);
});

test("the modified rows can be counted", async () => {
  const run = folder();
  const insert = `read: t, ${write("insert", "returns_rows: true")}`;
  expect(await run(`${insert}, aggregate: {measures: {n: count()}}`)).toEqual(["3"]);
  expect(await run("read: t")).toEqual([...T, ...T]);
});

test("a new table keeps both columns of a repeated name", async () => {
  const run = folder();
  await run("read: t, limit: 1, cross: s, write: {table: u, operation: ctas}");
  expect(await run("read: u")).toEqual(["1,x,2"]);
});

test("a value goes to one of two columns that differ in case", async () => {
  const run = folder();
  await run("read: s, write: {table: cased, operation: insert}");
  expect(await run("read: cased")).toEqual(["1,2", "2,"]);
});

test("a write takes effect although nothing uses its count", async () => {
  const run = folder();
  expect(await run(`read: s, ${write("insert")}, aggregate: {measures: {n: count()}}, select: {x: 1}`)).toEqual(["1"]);
  expect(await run("read: t")).toEqual([...T, "2,"]);
});
