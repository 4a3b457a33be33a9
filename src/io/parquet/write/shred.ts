// Takes a column apart into the entries of its leaves: the reverse of read/assemble.ts.
import { gather } from "../../../columns/gather.ts";
import { sequence } from "../../../columns/gather-arrays.ts";
import { withValidity } from "../../../columns/validity.ts";
import type { ListVector, StructVector, Vector } from "../../../columns/vector.ts";
import { dataError } from "../../../errors.ts";
import { itemTypeOf, partsOf } from "../../../types/classes.ts";
import type { Type } from "../../../types/type.ts";
import type { Group, Leaf, Node } from "../tree.ts";

interface Entries {
  /** The row of the vector that each entry stands for, or -1 where something around it is null or empty. */
  readonly rows: Int32Array;
  readonly definitions: Uint8Array;
  readonly repetitions: Uint8Array;
}

export interface Shredded extends Omit<Entries, "rows"> {
  readonly leaf: Leaf;
  /** The type of `values`. The leaf's own is what a reader will make of them. */
  readonly type: Type;
  /** One for each entry that is a value. */
  readonly values: Vector;
}

export function shred(vector: Vector, type: Type, node: Node): Shredded[] {
  const { length } = vector;
  return descend(vector, type, node, {
    rows: sequence(0, length),
    definitions: new Uint8Array(length),
    repetitions: new Uint8Array(length),
  });
}

function descend(vector: Vector, type: Type, node: Node, outer: Entries): Shredded[] {
  const entries = enter(vector, node, outer);
  if (node.kind === "leaf") {
    const { rows, definitions, repetitions } = entries;
    const values = withValidity(presentRows(vector, rows, node), undefined);
    return [{ leaf: node, type, values, definitions, repetitions }];
  }
  if (node.kind === "struct")
    return node.children.flatMap((child, i) =>
      descend((vector as StructVector).fields[i], partsOf(type)[i].type, child, entries),
    );
  const list = vector as ListVector;
  return descend(list.items, itemTypeOf(type), node.children[0], enterItems(list, node, entries));
}

function presentRows(vector: Vector, rows: Int32Array, leaf: Leaf): Vector {
  if (leaf.repetition === 0 && !rows.includes(-1)) return vector;
  const present = new Int32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) present[count++] = rows[i];
  return gather(vector, present.subarray(0, count));
}

/** Raises the definition level of the entries that are not null here, and ends the others. */
function enter({ valid }: Vector, node: Node, outer: Entries): Entries {
  const rows = outer.rows.slice();
  const definitions = outer.definitions.slice();
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] < 0) continue;
    if (valid === undefined || valid[rows[i]] === 1) definitions[i] = node.definition;
    else if (node.type.nullable) rows[i] = -1;
    else throw dataError("a null where the type does not allow one", { hint: "Declare the type as nullable." });
  }
  return { rows, definitions, repetitions: outer.repetitions };
}

function enterItems({ starts, ends }: ListVector, list: Group, outer: Entries): Entries {
  const length = outer.rows.reduce((total, row) => total + Math.max(1, row < 0 ? 0 : ends[row] - starts[row]), 0);
  const rows = new Int32Array(length).fill(-1);
  const definitions = new Uint8Array(length).fill(list.definition + 1);
  const repetitions = new Uint8Array(length).fill(list.repetition + 1);
  for (let i = 0, at = 0; i < outer.rows.length; i++) {
    const row = outer.rows[i];
    repetitions[at] = outer.repetitions[i];
    if (row < 0 || starts[row] === ends[row]) definitions[at++] = outer.definitions[i];
    else for (let item = starts[row]; item < ends[row]; item++) rows[at++] = item;
  }
  return { rows, definitions, repetitions };
}
