import { described, either, list, map, record, type Shape, scalar } from "../yaml/shape.ts";
import { BOOLEAN, CELL, COLUMNS, TEXT, VERSION } from "./common.ts";

const ROWS = list(list(CELL, "row"));

/** What a test runs. Given at the top of the file, it holds for every test that does not say otherwise. */
const SETUP: Readonly<Record<string, Shape>> = {
  plan: described("The path of a plan, in any form, from this file.", TEXT),
  data: described("A folder whose files are offered as tables.", TEXT),
  tables: described(
    "Tables by name: a path, or columns and rows.",
    map(either({ scalar: TEXT, map: record({ columns: COLUMNS, rows: ROWS }, { required: ["columns", "rows"] }) })),
  ),
  parameters: described("The values of dynamic parameters, by number.", map(CELL)),
};

const TEST = record(
  {
    ...SETUP,
    ordered: described("Whether the order of the rows counts. By default it does if the plan sorts them.", BOOLEAN),
    tolerance: described("How far floats may be off, as a fraction of their size.", scalar("number")),
    columns: described("The names of the result's columns, with or without their types.", COLUMNS),
    rows: described("The expected rows.", ROWS),
    error: described("Text that the message of the expected error holds.", TEXT),
  },
  { exclusive: ["rows", "error"] },
);

export const TEST_FILE = record(
  { format: VERSION, ...SETUP, tests: described("The tests, by name.", map(TEST)) },
  { required: ["format", "tests"] },
);
