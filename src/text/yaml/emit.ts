import * as yaml from "yaml";
import { type Data, toYamlNode } from "./data.ts";
import { layOutScalar, WIDTH, writtenWidth } from "./emit-scalar.ts";
import { formOf, type ListLayout, type Shape, scalar, shapeOfValue } from "./shape.ts";

const KEY = scalar("key");
const OPTIONS: yaml.ToStringOptions = {
  lineWidth: 0,
  flowCollectionPadding: false,
  doubleQuotedMinMultiLineLength: Number.POSITIVE_INFINITY,
};

/** Where a value starts on its line, and how far the lines of a block under it are indented. */
export interface Position {
  readonly column: number;
  readonly indent: number;
}

export function emitData(data: Data, shape: Shape): string {
  const document = new yaml.Document(undefined, { schema: "failsafe" });
  document.contents = toYamlNode(data);
  return emitDocument(document, shape);
}

/** Gives a document the one layout that all files have, and writes it. Comments and blank lines stay. */
export function emitDocument(document: yaml.Document, shape: Shape): string {
  layOut(document.contents, shape, { column: 0, indent: 0 });
  return document.toString(OPTIONS);
}

function layOut(node: unknown, declared: Shape, position: Position): void {
  const shape = formOf(declared, yaml.isMap(node) ? "map" : yaml.isSeq(node) ? "list" : "scalar");
  if (yaml.isScalar(node) && shape) layOutScalar(node, shape, position);
  if (yaml.isMap(node) && shape) layOutMap(node, shape, position.indent);
  if (yaml.isSeq(node) && shape?.kind === "list") layOutList(node, shape.item, shape.layout, position);
}

function layOutMap(node: yaml.YAMLMap, shape: Shape, indent: number): void {
  node.flow = node.items.length === 0;
  if (shape.kind === "record") sortKeys(node, Object.keys(shape.fields));
  for (const { key, value } of node.items) {
    layOut(key, KEY, { column: indent, indent });
    const valueShape = shapeOfValue(shape, keyText(key));
    if (valueShape) layOut(value, valueShape, { column: indent + writtenWidth(key) + 2, indent: indent + 2 });
  }
}

function keyText(key: unknown): string {
  return yaml.isScalar(key) ? String(key.value) : "";
}

/** Unless there are aliases, which must stay after their anchors. */
function sortKeys(node: yaml.YAMLMap, order: readonly string[]): void {
  const sorted = node.items.toSorted((a, b) => order.indexOf(keyText(a.key)) - order.indexOf(keyText(b.key)));
  if (sorted.every((pair, i) => pair === node.items[i])) return;
  if (!hasAlias(node)) node.items = sorted;
}

function hasAlias(node: unknown): boolean {
  if (yaml.isPair(node)) return hasAlias(node.key) || hasAlias(node.value);
  return yaml.isCollection(node) ? node.items.some(hasAlias) : yaml.isAlias(node);
}

function layOutList(node: yaml.YAMLSeq, item: Shape, layout: ListLayout, { column, indent }: Position): void {
  for (const child of node.items) layOut(child, item, { column: indent + 2, indent: indent + 2 });
  const width = node.items.reduce((sum: number, child) => sum + writtenWidth(child) + 2, column);
  const fits = layout === "row" ? node.items.every(isInline) : width <= WIDTH && node.items.every(isSimple);
  node.flow = node.items.length === 0 || (layout !== "block" && fits);
  if (node.flow) for (const child of node.items) if (yaml.isNode(child)) child.spaceBefore = false;
}

function hasComment(node: unknown): boolean {
  return yaml.isNode(node) && Boolean(node.comment || node.commentBefore);
}

function isInline(node: unknown): boolean {
  if (hasComment(node) || (yaml.isScalar(node) && node.type === "BLOCK_LITERAL")) return false;
  if (yaml.isPair(node)) return isInline(node.key) && isInline(node.value);
  return !yaml.isCollection(node) || node.items.every(isInline);
}

/** Whether it would need no more quotes between brackets than on a line of its own. */
function isSimple(node: unknown): boolean {
  return isInline(node) && yaml.isScalar(node) && (node.type !== "PLAIN" || !/[[\]{},]/.test(String(node.value)));
}
