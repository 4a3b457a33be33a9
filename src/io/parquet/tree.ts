// From the footer's flat list of schema elements to typed columns.
import { limitError } from "../../errors.ts";
import type { Field, Type } from "../../types/type.ts";
import { damaged } from "../damage.ts";
import { leafType, widthOf } from "./leaf-type.ts";
import { Converted, Repetition, type SchemaElement } from "./metadata.ts";

const MAX_DEPTH = 100;

/** Entries have at least this definition level where a node is not null. `repetition` counts the lists around it. */
interface Levels {
  readonly definition: number;
  readonly repetition: number;
}

export interface Leaf extends Levels {
  readonly kind: "leaf";
  readonly type: Type;
  /** Which chunk of a row group holds it. */
  readonly index: number;
  /** The names of the elements that lead to it. */
  readonly path: readonly string[];
  readonly physical: number;
  readonly width: number;
}

export interface Group extends Levels {
  /** A list has one child, its item. A map is a list of structs. */
  readonly kind: "struct" | "list";
  readonly type: Type;
  readonly children: readonly Node[];
}

/** How a column, or a part of one, is stored. Plain data. */
export type Node = Leaf | Group;

export interface StoredColumn {
  readonly field: Field;
  readonly node: Node;
}

interface Tree {
  readonly element: SchemaElement;
  readonly children: readonly Tree[];
  readonly path: readonly string[];
  readonly leafIndex: number;
}

export function columnsOf(elements: readonly SchemaElement[]): StoredColumn[] {
  return members(treeOf(elements), { definition: 0, repetition: 0 });
}

export function leavesOf(node: Node): Leaf[] {
  return node.kind === "leaf" ? [node] : node.children.flatMap(leavesOf);
}

function treeOf(elements: readonly SchemaElement[]): Tree {
  let next = 0;
  let leaves = 0;
  const grow = (outer: readonly string[] | undefined): Tree => {
    const element = elements[next++];
    if (!element) throw damaged("the schema ends too early");
    const path = outer ? [...outer, element.name] : [];
    if (path.length > MAX_DEPTH) throw limitError(`the schema is nested more than ${MAX_DEPTH} deep`);
    const children: Tree[] = [];
    while (children.length < (element.childCount ?? 0)) children.push(grow(path));
    return { element, children, path, leafIndex: children.length === 0 ? leaves++ : -1 };
  };
  const root = grow(undefined);
  if (next < elements.length) throw damaged("the schema has elements outside its root");
  return root;
}

function members({ children }: Tree, levels: Levels): StoredColumn[] {
  return children.map((child) => {
    const node = nodeOf(child, levels);
    return { node, field: { name: child.element.name, type: node.type } };
  });
}

function nodeOf(tree: Tree, parent: Levels): Node {
  const { repetition } = tree.element;
  if (repetition === Repetition.Repeated) return listOf(singleValue(tree, itemLevels(parent), false), parent, false);
  const nullable = repetition === Repetition.Optional;
  return singleValue(tree, { ...parent, definition: parent.definition + Number(nullable) }, nullable);
}

function itemLevels({ definition, repetition }: Levels): Levels {
  return { definition: definition + 1, repetition: repetition + 1 };
}

/** One value of an element, whose own repetition `levels` already counts. */
function singleValue(tree: Tree, levels: Levels, nullable: boolean): Node {
  const { element, children, path, leafIndex } = tree;
  if (children.length === 0) {
    const width = widthOf(element);
    return {
      kind: "leaf",
      type: leafType(element, nullable),
      ...levels,
      index: leafIndex,
      path,
      physical: element.physical ?? 0,
      width,
    };
  }
  const { logical, converted } = element;
  const [repeated] = children;
  const wrapsRepeated = children.length === 1 && repeated.element.repetition === Repetition.Repeated;
  const isMap = logical?.map || converted === Converted.Map || converted === Converted.MapKeyValue;
  if (wrapsRepeated && isMap && repeated.children.length === 2) return mapOf(repeated, levels, nullable);
  if (!wrapsRepeated || !(isMap || logical?.list || converted === Converted.List))
    return structOf(tree, levels, nullable);
  const inner = itemLevels(levels);
  const item = isItself(repeated, element.name)
    ? singleValue(repeated, inner, false)
    : nodeOf(repeated.children[0], inner);
  return listOf(item, levels, nullable);
}

/** Whether the repeated element of a list is the item, as old writers had it, and not a wrapper around it. */
function isItself({ element, children }: Tree, listName: string): boolean {
  if (children.length !== 1 || children[0].element.repetition === Repetition.Repeated) return true;
  return element.name === "array" || element.name === `${listName}_tuple`;
}

function structOf(tree: Tree, levels: Levels, nullable: boolean): Group {
  const columns = members(tree, levels);
  const type: Type = { kind: "struct", fields: columns.map(({ field }) => field), nullable };
  return { kind: "struct", type, ...levels, children: columns.map(({ node }) => node) };
}

function listOf(item: Node, levels: Levels, nullable: boolean): Group {
  return { kind: "list", type: { kind: "list", element: item.type, nullable }, ...levels, children: [item] };
}

function mapOf(entries: Tree, levels: Levels, nullable: boolean): Group {
  const entry = structOf(entries, itemLevels(levels), false);
  const [key, value] = entry.children.map((child) => child.type);
  return { kind: "list", type: { kind: "map", key, value, nullable }, ...levels, children: [entry] };
}
