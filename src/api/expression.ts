import { type Expressions, readExtendedExpression as readExpressions } from "../consumer/read-expression.ts";
import { invalidPlan } from "../errors.ts";
import { freshColumn } from "../plan/column.ts";
import type { Tree } from "../plan/graph.ts";
import { and, columnRef } from "../plan/make-expr.ts";
import { define, makeRel } from "../plan/make-rel.ts";
import { type Plan, planOf } from "../plan/plan.ts";
import type { Aggregate, Read, Rel } from "../plan/rel.ts";
import { BINARY } from "../producer/encoding.ts";
import { JSON_TEXT } from "../producer/json.ts";
import { writeExpressions } from "../producer/write-expression.ts";
import { checkFormatOptions } from "./format-options.ts";
import { detectForm, type PlanInput } from "./plan-form.ts";
import { type ReadPlanOptions, readOptionsOf } from "./read-plan.ts";
import { graphToWrite, unknownFormat, type WriteOptions } from "./write-plan.ts";

export interface ExpressionOptions extends ReadPlanOptions {
  /** Keep the rows for which all the expressions are true, rather than output their values. */
  readonly filter?: boolean;
}

/**
 * Reads an `ExtendedExpression`, binary or JSON, as the plan that evaluates it on a table named "input":
 * `execute(readExtendedExpression(bytes), { tables: { input } })`.
 */
export function readExtendedExpression(input: PlanInput, options: ExpressionOptions = {}): Plan {
  const content = detectForm(input, options.file);
  const message = content.form === "binary" ? content.bytes : content.text;
  const read = (): Expressions => readExpressions(message, readOptionsOf(options));
  const expressions = read();
  const { warnings, extension, expectedTypeUrls } = expressions;
  const tree = options.filter ? filtering(expressions) : computing(expressions, read);
  return planOf({ warnings, untypedSources: [], graph: () => ({ trees: [tree], extension, expectedTypeUrls }) });
}

/** Writes a plan that reads a table and then projects, filters or aggregates it as an `ExtendedExpression`. */
export function writeExtendedExpression(plan: Plan, options?: WriteOptions<"binary">): Uint8Array;
export function writeExtendedExpression(plan: Plan, options: WriteOptions & { readonly format: "json" }): string;
export function writeExtendedExpression(plan: Plan, options: WriteOptions = {}): Uint8Array | string {
  const { format = "binary", target } = options;
  if (format !== "binary" && format !== "json") throw unknownFormat(format, '"binary" or "json"');
  checkFormatOptions(format, options);
  const graph = graphToWrite(plan, options);
  return writeExpressions<Uint8Array | string>(graph, format === "json" ? JSON_TEXT : BINARY, { target });
}

function readInput({ schema }: Expressions): Read {
  return makeRel({ kind: "read", source: { kind: "table", names: ["input"] }, schema, columns: schema });
}

function filtering(expressions: Expressions): Tree {
  const terms = expressions.outputs.map((output, i) => {
    if ("expr" in output && output.expr.type.kind === "boolean") return output.expr;
    throw invalidPlan(`${JSON.stringify(output.field.name)} is not a condition on a row`, {
      path: `referred_expr[${i}]`,
      hint: "Leave out the `filter` option to get its values.",
    });
  });
  const rel = makeRel({ kind: "filter", input: readInput(expressions), condition: and(terms) });
  return { rel, output: expressions.schema };
}

/** Measures alone give one row. Beside expressions, they are repeated on every row. */
function computing(expressions: Expressions, readAgain: () => Expressions): Tree {
  const { outputs } = expressions;
  const output = outputs.map(({ field }) => field);
  const measureCount = outputs.filter((it) => "measure" in it).length;
  if (measureCount > 0 && measureCount === outputs.length) return { rel: measuring(expressions), output };
  // Two reads of a table share no column, so the measures come from a reading of their own.
  const totals = measureCount > 0 ? measuring(readAgain()) : undefined;
  const rows = readInput(expressions);
  const input: Rel = totals ? makeRel({ kind: "cross", left: rows, right: totals }) : rows;
  let nextTotal = rows.columns.length;
  const definitions = outputs.map((it) => ({
    column: freshColumn(it.field),
    expr: "expr" in it ? it.expr : columnRef(input.columns[nextTotal++]),
  }));
  return { rel: makeRel({ kind: "project", input, outputs: definitions }), output };
}

function measuring(expressions: Expressions): Aggregate {
  const measures = expressions.outputs.flatMap((it) => ("measure" in it ? [define(it.measure, it.field.name)] : []));
  return makeRel({ kind: "aggregate", input: readInput(expressions), keys: [], sets: [[]], measures });
}
