import { type Field, simpleType, type Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { nestedValue, notOfType, scalarValue } from "../bind/bind-literal.ts";
import type { Node } from "../yaml/node.ts";

/** A name alone is a column whose type is left to the data. */
export function readFields(node: Node, parseType: (text: string) => Type): Field[] {
  return node.items.flatMap((item) => {
    if (item.kind === "scalar") return [{ name: item.text, type: simpleType("unknown", true) }];
    return item.entries.map(({ key, value }) => ({ name: key.text, type: value.blame(() => parseType(value.text)) }));
  });
}

/** A cell is data and not an expression: its column's type says how to read it. Only an unquoted null is one. */
export function readCell(node: Node, type: Type): Value {
  return node.blame(() => {
    if (node.isNull) {
      if (type.nullable) return null;
      throw node.error("this column cannot be null", 'Mark its type with "?", or put text in quotes.');
    }
    if (node.kind === "scalar") return scalarValue(type, node.text);
    const value = nestedValue(type, node.items, readCell);
    if (value === undefined) throw notOfType("this list", type);
    return value;
  });
}

export function cellsOf(row: Node, width: number): readonly Node[] {
  if (row.items.length === width) return row.items;
  throw row.error(`this row has ${row.items.length} values for ${width} columns`, "Text with a comma goes in quotes.");
}
