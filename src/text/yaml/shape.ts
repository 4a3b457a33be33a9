import { suggestName } from "../../types/names.ts";
import type { Node, NodeKind } from "./node.ts";

/** What a file may hold. One description serves the checks, the formatter and the JSON Schema. */
export type Shape = (
  | { readonly kind: "scalar"; readonly role: Role }
  | { readonly kind: "choice"; readonly values: readonly string[] }
  | { readonly kind: "integer"; readonly least: bigint; readonly most: bigint }
  | { readonly kind: "list"; readonly item: Shape; readonly layout: ListLayout }
  | { readonly kind: "map"; readonly value: Shape }
  | RecordShape
  | { readonly kind: "either"; readonly forms: Partial<Record<NodeKind, Shape>> }
  | { readonly kind: "named"; readonly name: string; readonly get: () => Shape }
) & { readonly description?: string };

export interface RecordShape {
  readonly kind: "record";
  /** In the order that the formatter gives them. */
  readonly fields: Readonly<Record<string, Shape>>;
  readonly required?: readonly string[];
  /** Keys of which exactly one must be there. */
  readonly oneOf?: readonly string[];
  /** Keys of which at most one may be there. */
  readonly exclusive?: readonly string[];
}

/** An `item` is an expression or else the bare name of a column, which only the data can tell. */
export type Role = "key" | "text" | "relation" | "expression" | "item" | "type" | "boolean" | "number" | "cell";

/** Whether a list takes a line for each item, one line where it fits, or always one line. */
export type ListLayout = "block" | "compact" | "row";

export function scalar(role: Role): Shape {
  return { kind: "scalar", role };
}

export function choice(...values: readonly string[]): Shape {
  return { kind: "choice", values };
}

export function integer(least: bigint, most: bigint): Shape {
  return { kind: "integer", least, most };
}

export function list(item: Shape, layout: ListLayout = "block"): Shape {
  return { kind: "list", item, layout };
}

export function map(value: Shape): Shape {
  return { kind: "map", value };
}

export function record(fields: RecordShape["fields"], rules: Omit<RecordShape, "kind" | "fields"> = {}): Shape {
  return { kind: "record", fields, ...rules };
}

export function either(forms: Partial<Record<NodeKind, Shape>>): Shape {
  return { kind: "either", forms };
}

/** A shape that is used in many places, or within itself. */
export function named(name: string, build: () => Shape): Shape {
  let shape: Shape | undefined;
  return { kind: "named", name, get: () => (shape ??= build()) };
}

export function described(description: string, shape: Shape): Shape {
  return { ...shape, description };
}

/** The form that a value of this kind takes, if it has one. */
export function formOf(shape: Shape, kind: NodeKind): Shape | undefined {
  if (shape.kind === "named") return formOf(shape.get(), kind);
  if (shape.kind === "either") return shape.forms[kind] && formOf(shape.forms[kind], kind);
  const needed = shape.kind === "list" ? "list" : shape.kind === "map" || shape.kind === "record" ? "map" : "scalar";
  return kind === needed ? shape : undefined;
}

export function shapeOfValue(shape: Shape, key: string): Shape | undefined {
  if (shape.kind === "map") return shape.value;
  return shape.kind === "record" && Object.hasOwn(shape.fields, key) ? shape.fields[key] : undefined;
}

/** Throws unless `node` has the shape. `visit` is shown each value, with the form that it took. */
export function checkShape(node: Node, declared: Shape, visit?: (node: Node, shape: Shape) => void): void {
  const shape = formOf(declared, node.kind);
  if (!shape) throw wrongKind(node, declared);
  if (shape.kind === "record") checkKeys(node, shape);
  if (shape.kind === "list") for (const item of node.items) checkShape(item, shape.item, visit);
  for (const { key, value } of node.entries) checkShape(value, shapeOfValue(shape, key.text) as Shape, visit);
  if (node.kind === "scalar") checkScalar(node, shape);
  visit?.(node, shape);
}

const KIND_NAMES: Readonly<Record<NodeKind, string>> = { scalar: "a single value", list: "a list", map: "a mapping" };

function wrongKind(node: Node, shape: Shape): Error {
  const kinds = (["scalar", "list", "map"] as const).filter((kind) => formOf(shape, kind));
  const found = node.content === "" ? "nothing" : KIND_NAMES[node.kind];
  const hint = kinds.includes("scalar")
    ? 'Text that starts with "[" or "{", or holds ": ", goes in quotes.'
    : undefined;
  return node.error(`expected ${kinds.map((kind) => KIND_NAMES[kind]).join(" or ")}, found ${found}`, hint);
}

function checkKeys(node: Node, { fields, required = [], oneOf, exclusive = oneOf }: RecordShape): void {
  const keys = node.entries.map(({ key }) => key);
  const unknown = keys.find((key) => !Object.hasOwn(fields, key.text));
  if (unknown) {
    throw unknown.error(`unknown key ${JSON.stringify(unknown.text)}`, suggestName(unknown.text, Object.keys(fields)));
  }
  for (const key of required) node.need(key);
  const [first, second] = keys.filter((key) => exclusive?.includes(key.text));
  if (second) {
    throw second.error(
      `"${second.text}" cannot stand beside "${first.text}"`,
      'Keep one, or start a new item with "- ".',
    );
  }
  if (oneOf && !first) throw node.error(`expected one of the keys ${oneOf.join(", ")}`);
}

function checkScalar(node: Node, shape: Shape): void {
  const { text } = node;
  const refuse = (expected: string, hint?: string): never => {
    throw node.error(`expected ${expected}, found ${text === "" ? "nothing" : JSON.stringify(text)}`, hint);
  };
  if (shape.kind === "choice" && !shape.values.includes(text)) {
    refuse(`one of ${shape.values.join(", ")}`, suggestName(text, shape.values));
  }
  if (shape.kind === "integer" && !(/^-?\d+$/.test(text) && node.bigint >= shape.least && node.bigint <= shape.most)) {
    refuse(`an integer from ${shape.least} to ${shape.most}`);
  }
  if (shape.kind !== "scalar") return;
  if (shape.role === "boolean" && !/^(?:true|false)$/i.test(text)) refuse("true or false");
  if (shape.role === "number" && String(node.number) !== text && !/^-?\d+\.?\d*(?:e[+-]?\d+)?$/i.test(text)) {
    refuse("a number");
  }
  if (shape.role !== "cell" && text === "" && !node.quoted) refuse("a value");
}
