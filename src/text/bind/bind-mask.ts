import { invalidPlan } from "../../errors.ts";
import type { Expr } from "../../plan/expr.ts";
import { masked } from "../../plan/make-nested.ts";
import type { ListSelection, Mask } from "../../plan/mask.ts";
import type { CallSyntax, Syntax } from "../syntax/syntax.ts";
import { bind } from "./bind.ts";
import type { Context } from "./context.ts";

/** `mask(value, MASK)`, and `singular => keep` to leave a struct of one field a struct. */
export function bindMask({ args, options = [] }: CallSyntax, context: Context): Expr {
  const keep = options.map(({ name, preferences }) => `${name}:${preferences}`).join();
  if (args.length !== 2 || (keep !== "" && keep !== "singular:keep")) return malformed();
  return masked(bind(args[0], context), maskOf(args[1]) ?? malformed(), keep !== "");
}

function maskOf(syntax: Syntax | undefined): Mask | undefined {
  const fields = argumentsOf(syntax, "fields");
  if (fields) return { kind: "struct", fields: fields.map(fieldOf) };
  const parts = argumentsOf(syntax, "items") ?? argumentsOf(syntax, "entries");
  if (!parts) return undefined;
  const child = maskOf(parts.at(-1));
  const own = child ? parts.slice(0, -1) : parts;
  if (argumentsOf(syntax, "items")) return { kind: "list", items: own.map(selectionOf), child };
  if (own.length > 1) return malformed();
  const pattern = argumentsOf(own[0], "pattern");
  if (pattern) return { kind: "map", keyPattern: textOf(pattern[0]), child };
  return { kind: "map", key: own[0] && textOf(own[0]), child };
}

function fieldOf(syntax: Syntax): { index: number; child?: Mask } {
  const pair = argumentsOf(syntax, "field");
  return pair ? { index: integerOf(pair[0]), child: maskOf(pair[1]) ?? malformed() } : { index: integerOf(syntax) };
}

function selectionOf(syntax: Syntax): ListSelection {
  const slice = argumentsOf(syntax, "slice");
  if (slice) return { kind: "slice", start: integerOf(slice[0]), end: integerOf(slice[1]) };
  return { kind: "element", offset: integerOf(syntax) };
}

function argumentsOf(syntax: Syntax | undefined, name: string): readonly Syntax[] | undefined {
  return syntax?.kind === "call" && syntax.fn.name === name ? syntax.args : undefined;
}

function textOf(syntax: Syntax | undefined): string {
  return syntax?.kind === "constant" ? syntax.text : malformed();
}

function integerOf(syntax: Syntax | undefined): number {
  const value = Number(textOf(syntax));
  return value === (value | 0) ? value : malformed();
}

function malformed(): never {
  throw invalidPlan("expected mask(value, MASK)", {
    hint: "A MASK is fields(0, field(1, MASK)), items(0, slice(1, 3), MASK) or entries('key' or pattern('k*'), MASK).",
  });
}
