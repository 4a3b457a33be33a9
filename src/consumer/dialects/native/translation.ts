import type { Expr } from "../../../plan/expr.ts";
import { literal } from "../../../plan/make-expr.ts";
import { simpleType } from "../../../types/type.ts";
import { builtIn, type CallDraft, renamed, resolved, withOption } from "../../expr/call-draft.ts";

/** Gives another call, an expression, or nothing if the call is standard as it stands. */
export type Translation = (call: CallDraft) => CallDraft | Expr | undefined;

export type Translations = Readonly<Record<string, Translation>>;

/** The same translation for each of some names, which are given with spaces between. */
export function each(names: string, translation: Translation): Translations {
  return Object.fromEntries(names.split(" ").map((name) => [name, translation]));
}

export function alias(name: string, option?: readonly [name: string, value: string]): Translation {
  return (call) => (option ? withOption(renamed(call, name), ...option) : renamed(call, name));
}

export function negated(translation: Translation): Translation {
  return (call) => {
    const positive = translation(call);
    return positive && builtIn(call, "not", ["place" in positive ? resolved(positive) : positive]);
  };
}

/** Only for the producers that write their engine's functions, where a name is also that of a standard one. */
export function fromEngines(translation: Translation): Translation {
  return (call) =>
    ["datafusion", "duckdb"].includes(call.reading.producer.name ?? "") ? translation(call) : undefined;
}

export function text(value: string): Expr {
  return literal(simpleType("string"), value);
}

export function integer(value: number): Expr {
  return literal(simpleType("i32"), value);
}
