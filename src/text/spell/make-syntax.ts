import type { CallSyntax, Constant, Name, Syntax, Typed } from "../syntax/syntax.ts";

export function nameSyntax(name: string): Name {
  return { kind: "name", name };
}

export function numberSyntax(value: number | bigint | string): Constant {
  return { kind: "constant", form: "number", text: String(value) };
}

export function stringSyntax(text: string): Constant {
  return { kind: "constant", form: "string", text };
}

export function typed(form: Typed["form"], input: Syntax, type: string): Typed {
  return { kind: "typed", form, input, type };
}

export function call(name: string, args: readonly Syntax[]): CallSyntax {
  return { kind: "call", fn: { name }, args };
}
