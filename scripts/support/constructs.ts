// The engine's relations, expressions and types under the names that Substrait's dialect format gives them. Each table
// is keyed by our own kinds, so a new kind does not compile until it is listed.
import { OPERATORS } from "../../src/engine/run.ts";
import type { Expr } from "../../src/plan/expr.ts";
import type { Rel } from "../../src/plan/rel.ts";
import type { Type } from "../../src/types/type.ts";

/** A name, and the variants of it that are supported. */
export type Construct = readonly [
  name: string,
  variants?: Readonly<Record<string, string | number | readonly string[]>>,
];

const SIDED_JOINS = ["SEMI", "ANTI", "SINGLE", "MARK"];
const JOINS = {
  join_types: ["INNER", "OUTER", "LEFT", "RIGHT", ...SIDED_JOINS.flatMap((join) => [`LEFT_${join}`, `RIGHT_${join}`])],
};
const SET_OPERATIONS = [
  ...["UNION_ALL", "UNION_DISTINCT", "MINUS_PRIMARY", "MINUS_PRIMARY_ALL", "MINUS_MULTISET"],
  ...["INTERSECTION_PRIMARY", "INTERSECTION_MULTISET", "INTERSECTION_MULTISET_ALL"],
];

const RELATIONS: Readonly<Record<Rel["kind"], readonly Construct[]>> = {
  read: [["READ", { read_types: ["NAMED_TABLE", "VIRTUAL_TABLE", "LOCAL_FILES"] }]],
  values: [],
  filter: [["FILTER"]],
  project: [["PROJECT"]],
  cross: [["CROSS"]],
  join: [
    ...["JOIN", "HASH_JOIN", "MERGE_JOIN", "NESTED_LOOP_JOIN"].map((name): Construct => [name, JOINS]),
    ["LATERAL_JOIN", { join_types: ["INNER", "LEFT", ...SIDED_JOINS.map((join) => `LEFT_${join}`)] }],
  ],
  aggregate: [["AGGREGATE"]],
  sort: [["SORT"]],
  fetch: [["FETCH"]],
  top_n: [["TOP_N"]],
  set: [["SET", { operations: SET_OPERATIONS }]],
  window: [["CONSISTENT_PARTITION_WINDOW"]],
  expand: [["EXPAND", { field_types: ["SWITCHING_FIELD", "CONSTANT_FIELD"] }]],
  exchange: [
    ["EXCHANGE", { kinds: ["SCATTER_BY_FIELDS", "SINGLE_TARGET", "MULTI_TARGET", "ROUND_ROBIN", "BROADCAST"] }],
  ],
  reference: [["REFERENCE"]],
  extension: [["EXTENSION_LEAF"], ["EXTENSION_SINGLE"], ["EXTENSION_MULTI"]],
  write: [["WRITE", { write_types: ["NAMED_TABLE"] }]],
  update: [["UPDATE"]],
  ddl: [["DDL", { write_types: ["NAMED_OBJECT"] }]],
};

const EXPRESSIONS: Readonly<Record<Expr["kind"], readonly Construct[]>> = {
  literal: [["LITERAL"]],
  column: [["SELECTION"]],
  struct_field: [],
  list_element: [],
  map_lookup: [],
  masked: [],
  call: [["SCALAR_FUNCTION"]],
  window: [["WINDOW_FUNCTION"]],
  if: [["IF_THEN"]],
  switch: [["SWITCH"]],
  in_list: [["SINGULAR_OR_LIST"], ["MULTI_OR_LIST"]],
  cast: [["CAST", { failure_options: ["THROW_EXCEPTION", "RETURN_NULL"] }]],
  nested: [["NESTED", { nested_types: ["STRUCT", "LIST", "MAP"] }]],
  subquery: [["SUBQUERY", { subquery_types: ["SCALAR", "IN_PREDICATE", "SET_PREDICATE", "SET_COMPARISON"] }]],
  lambda: [["LAMBDA"]],
  lambda_call: [["LAMBDA_INVOCATION"]],
  parameter: [["DYNAMIC_PARAMETER"]],
  context: [
    ["EXECUTION_CONTEXT_VARIABLE", { variable_types: ["CURRENT_TIMESTAMP", "CURRENT_TIMEZONE", "CURRENT_DATE"] }],
  ],
};

/** Arrow, in which results leave, counts no finer. */
const NANOSECONDS = { max_precision: 9 };
const unsigned = (name: string): Construct[] => [["USER_DEFINED", { source: "unsigned_integers", name }]];

const TYPES: Readonly<Record<Type["kind"], readonly Construct[]>> = {
  boolean: [["BOOL"]],
  i8: [["I8"]],
  i16: [["I16"]],
  i32: [["I32"]],
  i64: [["I64"]],
  fp32: [["FP32"]],
  fp64: [["FP64"]],
  decimal: [["DECIMAL", { max_precision: 38, max_scale: 38 }]],
  string: [["STRING"]],
  varchar: [["VARCHAR"]],
  fixedchar: [["FIXED_CHAR"]],
  binary: [["BINARY"]],
  fixedbinary: [["FIXED_BINARY"]],
  uuid: [["UUID"]],
  date: [["DATE"]],
  precision_time: [["PRECISION_TIME", NANOSECONDS]],
  precision_timestamp: [["PRECISION_TIMESTAMP", NANOSECONDS]],
  precision_timestamp_tz: [["PRECISION_TIMESTAMP_TZ", NANOSECONDS]],
  interval_year: [["INTERVAL_YEAR"]],
  interval_day: [["INTERVAL_DAY", NANOSECONDS]],
  interval_compound: [["INTERVAL_COMPOUND", NANOSECONDS]],
  struct: [["STRUCT"]],
  list: [["LIST"]],
  map: [["MAP"]],
  u8: unsigned("u8"),
  u16: unsigned("u16"),
  u32: unsigned("u32"),
  u64: unsigned("u64"),
  unknown: [],
  func: [],
  user_defined: [],
};

export const relations: readonly Construct[] = (Object.keys(OPERATORS) as Rel["kind"][]).flatMap(
  (kind) => RELATIONS[kind],
);
export const expressions: readonly Construct[] = Object.values(EXPRESSIONS).flat();
export const types: readonly Construct[] = Object.values(TYPES).flat();
