// Builds columns from the entries of their leaves. Every leaf below a node has levels that tell that node's shape.
import { gather } from "../../../columns/gather.ts";
import { withValidity } from "../../../columns/validity.ts";
import { constantVector } from "../../../columns/values.ts";
import { dictionaryVector, listVector, numberVector, structVector, type Vector } from "../../../columns/vector.ts";
import { damaged } from "../../damage.ts";
import type { Group, Leaf, Node } from "../tree.ts";
import type { Entries } from "./leaf-reader.ts";

/**
 * `length` is how many slots the node has: one a row, or one for each item of the nearest list around it. Entries with
 * a definition level below `floor` stand for null or empty lists there, and take no slot.
 */
export function assemble(node: Node, entriesOf: (leaf: Leaf) => Entries, length: number, floor = 0): Vector {
  const entries = entriesOf(firstLeaf(node));
  const valid =
    node.repetition === 0 && !entries.repetitions
      ? flatValidity(node, entries)
      : slotValidity(node, entries, length, floor);
  if (node.kind === "leaf") return valid ? spread(entries.values, valid, node) : entries.values;
  if (node.kind === "struct")
    return structVector(
      length,
      node.children.map((child) => assemble(child, entriesOf, length, floor)),
      valid,
    );
  const offsets = itemOffsets(node, entries, length, floor);
  const items = assemble(node.children[0], entriesOf, offsets[length], node.definition + 1);
  return listVector(items, offsets.subarray(0, length), offsets.subarray(1), valid);
}

function firstLeaf(node: Node): Leaf {
  return node.kind === "leaf" ? node : firstLeaf(node.children[0]);
}

/** Outside lists, each entry is a slot. */
function flatValidity({ kind, definition }: Node, { definitions }: Entries): Uint8Array | undefined {
  if (!definitions || (kind === "leaf" && definition === 1)) return definitions;
  const valid = new Uint8Array(definitions.length);
  for (let i = 0; i < valid.length; i++) valid[i] = (definition - 1 - definitions[i]) >>> 31;
  return valid.includes(0) ? valid : undefined;
}

function slotValidity(node: Node, entries: Entries, length: number, floor: number): Uint8Array | undefined {
  const { definitions, repetitions } = entries;
  const valid = new Uint8Array(length);
  let slots = 0;
  for (let i = 0; i < entries.length; i++) {
    const definition = definitions ? definitions[i] : node.definition + 1;
    const repeats = repetitions !== undefined && repetitions[i] > node.repetition;
    if (repeats && definition <= node.definition) throw mismatch();
    if (!repeats && definition >= floor) valid[slots++] = Number(definition >= node.definition);
  }
  if (slots !== length) throw mismatch();
  return valid.includes(0) ? valid : undefined;
}

function itemOffsets(list: Group, entries: Entries, length: number, floor: number): Int32Array {
  const { definitions, repetitions = new Uint8Array(0) } = entries;
  const offsets = new Int32Array(length + 1);
  let items = 0;
  for (let i = 0, slot = 0; i < entries.length; i++) {
    const definition = definitions ? definitions[i] : list.definition + 1;
    if (repetitions[i] <= list.repetition && definition >= floor) offsets[slot++] = items;
    if (repetitions[i] <= list.repetition + 1 && definition > list.definition) items++;
  }
  offsets[length] = items;
  return offsets;
}

function mismatch(): Error {
  return damaged("the levels of a nested column contradict each other");
}

/** Moves the values to the slots that are not null. */
function spread(values: Vector, valid: Uint8Array, { type }: Leaf): Vector {
  if (values.length === 0) return constantVector(type, null, valid.length);
  if (values.kind === "dictionary") return dictionaryVector(spreadInts(values.codes, valid), values.entries, valid);
  if (values.kind === "number" && values.values instanceof Int32Array)
    return numberVector(spreadInts(values.values, valid), valid);
  const rows = new Int32Array(valid.length);
  for (let i = 0, next = 0; i < rows.length; next += valid[i++]) rows[i] = next | (valid[i] - 1);
  return withValidity(gather(values, rows), valid);
}

function spreadInts(values: Int32Array, valid: Uint8Array): Int32Array {
  const slots = new Int32Array(valid.length);
  const count = values.length | 0;
  for (let i = 0, next = 0; next < count; i = (i + 1) | 0) {
    const flag = valid[i];
    slots[i] = values[next] & (-flag | 0);
    next = (next + flag) | 0;
  }
  return slots;
}
