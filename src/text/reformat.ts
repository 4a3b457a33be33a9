import * as yaml from "yaml";
import { internalError } from "../errors.ts";
import { checkFile } from "./format/check-file.ts";
import { PLAN_FILE } from "./format/plan.ts";
import { TEST_FILE } from "./format/test.ts";
import { parseExpr } from "./syntax/parse.ts";
import { emitDocument } from "./yaml/emit.ts";
import type { Node } from "./yaml/node.ts";
import { parseYaml } from "./yaml/parse-yaml.ts";
import type { Shape } from "./yaml/shape.ts";

/** A comment that moves can change what fits on a line, so the layout is repeated until it settles. */
const MOST_PASSES = 4;

/** A plan or a file of tests in the standard layout. It needs no data, as it looks up no name. */
export function formatYaml(text: string, file?: string): string {
  let before = text;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const after = formatOnce(before, file);
    if (after === before) break;
    before = after;
  }
  if (before === text || commentsOf(before) === commentsOf(text)) return before;
  throw internalError("formatting would lose a comment", { path: file });
}

function formatOnce(text: string, file: string | undefined): string {
  const { root, document } = parseYaml(text, file);
  const shape = root.get("tests") ? TEST_FILE : PLAN_FILE;
  checkFile(root, shape, checkSyntax);
  return emitDocument(document, shape);
}

function checkSyntax(node: Node, shape: Shape): void {
  if (shape.kind === "scalar" && shape.role === "expression") node.parse(parseExpr);
}

/** The words of all comments, in an order that does not depend on where they stand. */
function commentsOf(text: string): string {
  const words: string[] = [];
  let inScalar = false;
  for (const token of new yaml.Lexer().lex(text)) {
    if (!inScalar && token.startsWith("#")) words.push(...token.split(/[\s#]+/).filter(Boolean));
    inScalar = token === yaml.CST.SCALAR;
  }
  return words.sort().join(" ");
}
