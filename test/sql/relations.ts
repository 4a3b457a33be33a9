// Plans that the random ones never are, over the table of edge values. Each has a defined order.
import { newColumn } from "../../src/plan/column.ts";
import type { Document } from "../../src/plan/graph.ts";
import { columnRef, compare, literal } from "../../src/plan/make-expr.ts";
import { appendColumns, define, makeRel } from "../../src/plan/make-rel.ts";
import { simpleType } from "../../src/types/type.ts";
import type { Table } from "../differential/generate/tables.ts";
import { AWKWARD_TEXT } from "./expressions.ts";

const plan = (steps: string) => `format: 1\nplan:\n    - read: edges${steps}`;

export const RELATIONS: Record<string, string> = {
  "a sort below a filter and a project": plan(`
    - sort: [x desc, id]
    - limit: 40
    - filter: i > 0
    - select: [s, {twice: id * 2}]`),
  "a result named like its table, sorted by a constant too": plan(`
    - extend: {edges: n + 1, one: 1}
    - sort: [one, edges desc, id]
    - select: [edges, {EDGES: i}]`),
  "text joined in the order that it comes": plan(`
    - sort: id desc
    - aggregate: {measures: {all: "string_agg(t, '')"}}`),
  "an aggregate whose measures nobody uses": plan(`
    - aggregate: {measures: {rows: count()}}
    - select: [{one: 1}]`),
  "subqueries of several columns": plan(`
    - extend: {pair: "(i, n) in pairs", single: unique(pairs)}
      with: {pairs: [{read: edges as other}, {filter: other.id < 9 and other.b = edges.b}, {select: [other.i, other.n]}]}
    - sort: id
    - select: [pair, single]`),
  "a mark from several columns": plan(`
    - extend: {pair: "(i, n) not in pairs"}
      with: {pairs: [{read: edges as other}, {filter: other.id < 6}, {select: [other.i, other.n]}]}
    - sort: id
    - select: [pair]`),
};

/** Its scalar subquery has several rows. */
export const AMBIGUOUS = plan(`
    - extend: {partner: scalar(alike)}
      with: {alike: [{read: edges as other}, {filter: other.i = edges.i}, {select: [other.id]}]}`);

/** Nested rows, as DuckDB's SQL, and a plan that reads them from a file with its fields in another order. */
export const NESTED = {
  sql: `SELECT 1 AS id, {a: 1, "b c": [{x: 'p'}, NULL]} AS s, MAP {'k': 2} AS m UNION ALL SELECT 2, NULL, NULL`,
  plan(file: string) {
    const columns = { id: "i32?", s: 'nstruct?<"b c":list?<nstruct?<x:string?>>,a:i32?>', m: "map?<string,i32?>" };
    const read = { files: [{ file, format: "parquet" }], columns };
    const select = ["s", "m", { a: "s.a + 1" }, { k: "m['k']" }, { none: "m['z']" }];
    return JSON.stringify({ format: 1, plan: [{ read }, { sort: "id" }, { select }] });
  },
  rows: [
    [[[["p"], null], 1], [["k", 2]], 2, 2, null],
    [null, null, null, null, null],
  ],
};

const STRING = simpleType("string", true);
const NAME = AWKWARD_TEXT.replace("\0", "");

/** A table, a column and a result whose names are as awkward as their values. */
export const AWKWARD = (() => {
  const column = newColumn(NAME, STRING);
  const table: Table = { name: NAME, fields: [column], rows: [[AWKWARD_TEXT], ["\\"], ["'"]] };
  const text = literal(STRING, AWKWARD_TEXT);
  const input = makeRel({
    kind: "read",
    source: { kind: "table", names: [NAME] },
    schema: [column],
    columns: [column],
  });
  const rel = appendColumns(makeRel({ kind: "filter", input, condition: compare("equal", columnRef(column), text) }), [
    define(text),
  ]);
  const output = [NAME, `'; DROP TABLE t; --\\`].map((name) => ({ name, type: STRING }));
  const document: Document = { warnings: [], untypedSources: [], graph: () => ({ trees: [{ rel, output }] }) };
  return { table, document, names: output.map(({ name }) => name), rows: [[AWKWARD_TEXT, AWKWARD_TEXT]] };
})();
