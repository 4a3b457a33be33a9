import type { JoinType, SetOperator } from "../../plan/rel.ts";
import { choice, described, either, list, map, named, record, type Shape, scalar } from "../yaml/shape.ts";
import { ADVANCED, BOOLEAN, CELL, COLUMNS, EXPRESSION, I32, NAMES, oneOrMany, PAYLOAD, TEXT } from "./common.ts";
import { SOURCE_FIELDS, TABLE_NAME, TARGET_FIELDS } from "./source.ts";

/** SQL's names where SQL has the operation, and Substrait's where it has not. */
export const SET_STEPS = {
  union_all: "union_all",
  union: "union_distinct",
  except: "minus_primary",
  except_all: "minus_primary_all",
  intersect: "intersection_multiset",
  intersect_all: "intersection_multiset_all",
  minus_multiset: "minus_multiset",
  intersection_primary: "intersection_primary",
} as const satisfies Record<string, SetOperator>;

const JOIN_TYPES: readonly JoinType[] = [
  ...(["inner", "left", "right", "outer"] as const),
  ...(["semi", "anti", "single", "mark"] as const).flatMap((kind) => [`left_${kind}`, `right_${kind}`] as const),
];

export const STEP: Shape = named("step", () => record({ ...STEPS, ...MODIFIERS }, { oneOf: Object.keys(STEPS) }));
export const PIPELINE = named("steps", () => list(STEP));
export const RELATIONS = named("relations", () => map(PIPELINE));
export const RELATION_NAME = scalar("relation");

const RELATION = named("relation", () => either({ scalar: RELATION_NAME, list: PIPELINE }));
const SET_INPUTS = named("inputs", () =>
  oneOrMany(RELATION_NAME, list(either({ scalar: RELATION_NAME, list: PIPELINE, map: STEP }), "compact")),
);
const CONDITION = named("condition", () => oneOrMany(EXPRESSION, list(EXPRESSION)));
const ITEM = scalar("item");
const ITEMS = named("items", () => oneOrMany(ITEM));

function definitions(value: Shape): Shape {
  return either({ scalar: ITEM, map: map(value), list: list(either({ scalar: ITEM, map: map(value) }), "compact") });
}

const DEFINITIONS = named("definitions", () => definitions(EXPRESSION));
const TARGETS = ["table", "extension"];

const READ = record(
  { ...SOURCE_FIELDS, columns: COLUMNS, best_effort_filter: CONDITION },
  { oneOf: ["table", "files", "iceberg", "extension"] },
);

const ROW = list(
  either({ scalar: CELL, list: CELL, map: record({ expr: EXPRESSION }, { required: ["expr"] }) }),
  "row",
);

const JOIN = record(
  {
    right: RELATION,
    type: choice(...JOIN_TYPES),
    lateral: BOOLEAN,
    condition: CONDITION,
    mark: TEXT,
    algorithm: choice("hash", "merge", "nested_loop"),
    build: choice("left", "right"),
  },
  { required: ["right", "condition"] },
);

const EXCHANGE = record(
  {
    partitions: I32,
    scatter: ITEMS,
    bucket: EXPRESSION,
    buckets: EXPRESSION,
    constrained_to_count: BOOLEAN,
    round_robin: choice("exact", "approximate"),
    broadcast: BOOLEAN,
    targets: list(
      record({ partitions: list(I32, "compact"), uri: TEXT, detail: PAYLOAD }, { exclusive: ["uri", "detail"] }),
    ),
  },
  { exclusive: ["scatter", "bucket", "buckets", "round_robin", "broadcast"] },
);

const WRITE = record(
  {
    ...TARGET_FIELDS,
    operation: choice("insert", "delete", "update", "ctas"),
    if_exists: choice("append", "replace", "ignore", "error"),
    returns_rows: BOOLEAN,
    columns: COLUMNS,
  },
  { required: ["operation"], oneOf: TARGETS },
);

const UPDATE = record(
  { table: TABLE_NAME, advanced: ADVANCED, columns: COLUMNS, condition: CONDITION, set: DEFINITIONS },
  { required: ["table", "set"] },
);

const DDL = record(
  {
    ...TARGET_FIELDS,
    operation: choice("create", "create_or_replace", "alter", "drop", "drop_if_exists"),
    object: choice("table", "view"),
    columns: COLUMNS,
    defaults: list(EXPRESSION),
  },
  { required: ["operation", "object"], oneOf: TARGETS },
);

const SET_SHAPES = Object.fromEntries(
  Object.keys(SET_STEPS).map((name) => [name, described("Combines the rows with those of others.", SET_INPUTS)]),
) as Record<keyof typeof SET_STEPS, Shape>;

const STEPS = {
  read: described("Starts from a table, a relation or files.", either({ scalar: RELATION_NAME, map: READ })),
  values: described(
    "Starts from rows written in the plan.",
    record({ columns: COLUMNS, rows: list(ROW) }, { required: ["columns", "rows"] }),
  ),
  filter: described("Keeps the rows for which the condition, or each in a list, is true.", CONDITION),
  select: described("Outputs these columns only.", DEFINITIONS),
  extend: described("Adds columns, or replaces those of the same name.", DEFINITIONS),
  drop: described("Removes columns.", ITEMS),
  rename: described("Renames columns: `new: old`, or `old as new`.", DEFINITIONS),
  as: described("Gives the name that qualifies all the columns.", TEXT),
  names: described("Names the result's columns and their nested fields, depth first.", NAMES),
  join: described("Pairs the rows with those of `right` for which the condition is true.", JOIN),
  cross: described("Pairs each row with each row of another relation.", RELATION),
  aggregate: described(
    "Outputs the keys and the measures of each group.",
    record({ by: DEFINITIONS, sets: list(list(ITEM, "compact")), measures: DEFINITIONS, set_index: TEXT }),
  ),
  window: described("Adds window calls that share their partitions and order.", DEFINITIONS),
  sort: described("Orders the rows.", ITEMS),
  limit: described(
    "Keeps the first rows, after skipping `offset`.",
    either({ scalar: EXPRESSION, map: record({ count: EXPRESSION, offset: EXPRESSION }) }),
  ),
  top: described(
    "Sorts and limits in one step.",
    record({ by: ITEMS, count: EXPRESSION, offset: EXPRESSION, with_ties: BOOLEAN }, { required: ["by"] }),
  ),
  ...SET_SHAPES,
  expand: described(
    "Makes several rows of each row.",
    record({ fields: definitions(oneOrMany(EXPRESSION)), index: TEXT }, { required: ["fields"] }),
  ),
  exchange: described("Says how the rows are distributed.", EXCHANGE),
  extension: described(
    "A relation that an extension defines.",
    record({ detail: PAYLOAD, inputs: list(RELATION, "compact"), columns: COLUMNS }),
  ),
  write: described("Writes the rows to a table.", WRITE),
  update: described("Changes the rows of a table in place.", UPDATE),
  ddl: described("Creates, alters or drops a table or a view.", DDL),
};

export type StepName = keyof typeof STEPS;

export function isStepName(key: string): key is StepName {
  return Object.hasOwn(STEPS, key);
}

const COMPUTATIONS = list(
  record({ id: I32, type: choice("unspecified", "hashtable", "bloom_filter", "unknown"), advanced: ADVANCED }),
);

const MODIFIERS = {
  with: described("Relations, written beside the step that uses them.", RELATIONS),
  hint: described(
    "Advice that never changes the rows.",
    record({
      alias: TEXT,
      output_names: NAMES,
      stats: record({ row_count: scalar("number"), record_size: scalar("number"), advanced: ADVANCED }),
      constraint: record({ advanced: ADVANCED }),
      saved: COMPUTATIONS,
      loaded: COMPUTATIONS,
      advanced: ADVANCED,
    }),
  ),
  advanced: ADVANCED,
  common_advanced: ADVANCED,
};
