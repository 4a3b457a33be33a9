// Calls a scalar function by name, through the catalog and the registry, with values written as text.
import { expect } from "vitest";
import { standardCatalog } from "../../src/catalog/catalog.ts";
import { allValid, withValidity } from "../../src/columns/validity.ts";
import { valuesOf, vectorFromValues } from "../../src/columns/values.ts";
import { scalarKernel } from "../../src/functions/registry.ts";
import type { Term } from "../../src/functions/term.ts";
import { newColumn } from "../../src/plan/column.ts";
import { type Argument, isExpr, type Literal } from "../../src/plan/expr.ts";
import { columnRef, literal } from "../../src/plan/make-expr.ts";
import { resolveCall } from "../../src/plan/resolve-call.ts";
import { formatValue } from "../../src/types/format-value.ts";
import { parseType } from "../../src/types/parse-type.ts";
import { parseValue } from "../../src/types/parse-value.ts";
import type { Value } from "../../src/types/value.ts";

/** A string is a string, a number an i64, and null a null string. */
export type Given = Argument | string | number | null;
export type Options = Record<string, string>;

export function typed(typeText: string, text: string): Literal {
  const type = parseType(typeText);
  const value = parseValue(type, text);
  if (value === undefined) throw new Error(`${text} is no ${typeText}`);
  return literal(type, value);
}

export const choice = (value: string): Argument => ({ kind: "enum", value });
export const column = (type: string) => columnRef(newColumn("x", parseType(type)));

function argumentOf(given: Given): Argument {
  if (typeof given === "number") return typed("i64", String(given));
  return typeof given === "string" || given === null ? literal(parseType("string"), given) : given;
}

/** Each column among the arguments takes its value from the row, in order. */
export function bind(name: string, given: Given[], options: Options = {}) {
  const call = resolveCall(standardCatalog, {
    kind: "scalar",
    name,
    args: given.map(argumentOf),
    options: Object.entries(options).map(([name, value]) => ({ name, preferences: [value] })),
  });
  const kernel = scalarKernel({ ...call, kind: "call" });
  const args = call.args.filter(isExpr);
  const columns = args.filter((arg) => arg.kind !== "literal");
  if (columns.some((arg) => arg.kind !== "column")) throw new Error(`${name} needs a cast for these arguments`);
  const valuesIn = (row: readonly Value[]) =>
    args.map((arg) => (arg.kind === "literal" ? arg.value : row[columns.indexOf(arg)]));
  return {
    type: call.type,
    apply(...row: Value[]): Value {
      const values = valuesIn(row);
      return values.includes(null) && !kernel.takesNulls ? null : kernel.apply(...values);
    },
    formula: (...row: Value[]) => evaluate(kernel.formula!(...valuesIn(row).map(Number))),
    batch(rows: Value[][], layout = (vector) => vector): Value[] | undefined {
      const vectors = args.map((arg) =>
        arg.kind === "literal"
          ? vectorFromValues(arg.type, [arg.value])
          : layout(
              vectorFromValues(
                arg.type,
                rows.map((row) => row[columns.indexOf(arg)]),
              ),
            ),
      );
      const result = kernel.batch!(vectors, rows.length);
      return result && valuesOf(kernel.takesNulls ? result : withValidity(result, allValid(vectors)), call.type);
    },
  };
}

function evaluate(term: Term): number {
  if (typeof term === "number") return term;
  if ("input" in term) throw new Error("a formula made up an input");
  const [a, b, c, d] = term.args.map(evaluate);
  return term.primitive(a, b, c, d);
}

/** The result as text, or null. */
export function call(name: string, args: Given[], options?: Options): string | null {
  const { apply, type } = bind(name, args, options);
  const result = apply();
  return result === null ? null : formatValue(type, result);
}

/** For `toThrow`. */
export function failure(code: string, message: RegExp) {
  return expect.objectContaining({ code, message: expect.stringMatching(message) });
}
