import * as yaml from "yaml";
import { render } from "../syntax/layout.ts";
import { parse, parseExpr } from "../syntax/parse.ts";
import { layoutOf } from "../syntax/print.ts";
import { hasInvisible, tidyType } from "../syntax/words.ts";
import type { Position } from "./emit.ts";
import type { Role, Shape } from "./shape.ts";

export const WIDTH = 100;
/** However deep an expression is indented, it gets this much room. */
const LEAST_WIDTH = 50;

/** What the usual YAML readers, of version 1.1 or 1.2, take for a boolean, a null, a number or a date. */
const MISTAKABLE = /^(?:|~|null|true|false|yes|no|on|off|<<|=|[-+]?\.(?:inf|nan)|[-+]?\.?\d[\da-fxo_.:+-]*)$/i;
/** Of those, what an expression means by them too. */
const CONSTANT = /^(?:null|true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?)$/;

/** Quotes a scalar only where it must, and spells an expression in the standard way, on several lines if it is long. */
export function layOutScalar(node: yaml.Scalar, shape: Shape, position: Position): void {
  const role = shape.kind === "scalar" ? shape.role : "number";
  const text = respell(String(node.value ?? ""), role, position);
  const wasQuoted = node.tag !== undefined || (node.type !== undefined && node.type !== "PLAIN");
  node.value = text;
  node.tag = undefined;
  if (role === "expression" && position.column + text.length > WIDTH && /\s/.test(text)) node.type = "BLOCK_LITERAL";
  else
    node.type =
      hasInvisible(text) || (MISTAKABLE.test(text) && isText(text, role, wasQuoted)) ? "QUOTE_DOUBLE" : "PLAIN";
  if (role === "cell" && text === "" && !wasQuoted) node.value = "null";
}

function respell(text: string, role: Role, { column, indent }: Position): string {
  if (role === "boolean") return text.toLowerCase();
  if (role === "type") return tidyType(text);
  if (role !== "expression") return text;
  const layout = layoutOf(parse(text, parseExpr, (offset) => ({ line: 1, column: offset + 1, source: text })));
  const line = render(layout);
  return column + line.length <= WIDTH ? line : render(layout, Math.max(WIDTH - indent, LEAST_WIDTH));
}

function isText(text: string, role: Role, wasQuoted: boolean): boolean {
  if (role === "cell") return wasQuoted;
  if (role === "expression") return !CONSTANT.test(text);
  if (role === "key") return !/^(?:0|[1-9]\d*)$/.test(text);
  return role !== "number" && role !== "boolean";
}

export function writtenWidth(node: unknown): number {
  return yaml.isScalar(node) ? String(node.value).length + (node.type === "PLAIN" ? 0 : 2) : 0;
}
