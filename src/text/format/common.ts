import { INTEGER_RANGES } from "../../types/classes.ts";
import { described, either, integer, list, map, named, record, type Shape, scalar } from "../yaml/shape.ts";

export const FORMAT_VERSION = 1n;

export const VERSION = described("The version of the file format.", integer(FORMAT_VERSION, FORMAT_VERSION));
export const TEXT = scalar("text");
export const BOOLEAN = scalar("boolean");
export const EXPRESSION = scalar("expression");
export const I32 = integer(...INTEGER_RANGES.i32);
export const I64 = integer(...INTEGER_RANGES.i64);
export const U64 = integer(...INTEGER_RANGES.u64);
export const NAMES = list(TEXT, "compact");

export function oneOrMany(item: Shape, many: Shape = list(item, "compact")): Shape {
  return either({ scalar: item, list: many });
}

const TYPES = map(scalar("type"));

/** The list form allows a name twice, and a name whose type is left to the data. */
export const COLUMNS = named("columns", () =>
  either({ map: TYPES, list: list(either({ scalar: TEXT, map: TYPES }), "compact") }),
);

export const CELL: Shape = named("cell", () => either({ scalar: scalar("cell"), list: list(CELL, "row") }));

export const PAYLOAD = named("payload", () =>
  record({ type_url: TEXT, value: described("Base64.", TEXT), json: TEXT }, { required: ["type_url"] }),
);

export const ADVANCED = named("advanced", () => record({ optimizations: list(PAYLOAD), enhancement: PAYLOAD }));
