import type { FunctionOption } from "../../plan/expr.ts";
import { block, bracketed, joined, type Layout, LINE } from "./layout.ts";
import { Precedence } from "./operators.ts";
import { commaList, layoutOf, operand } from "./print.ts";
import type { BoundSyntax, CallSyntax, FunctionName, Over, SortSyntax } from "./syntax.ts";
import { formatName } from "./words.ts";

export function callLayout(call: CallSyntax): Layout {
  const { fn, args, options = [], sorts = [], phase, filter, over } = call;
  const inputs = [...args.map(layoutOf), ...options.map(formatOption)];
  const clauses = [
    ...(inputs.length > 0 ? [joined(inputs, [",", LINE], true)] : []),
    ...(sorts.length > 0 ? [orderByLayout(sorts)] : []),
  ];
  return block([
    bracketed(`${formatFunctionName(fn)}(${call.distinct ? "distinct " : ""}`, joined(clauses, [LINE]), ")"),
    phase ? ` phase ${phase}` : "",
    filter ? bracketed(" filter (", block(["where ", layoutOf(filter)]), ")") : "",
    over ? bracketed(" over (", overLayout(over), ")") : "",
  ]);
}

function formatFunctionName({ alias, name, quoted, signature }: FunctionName): string {
  const qualified = alias === undefined ? formatName(name, quoted) : `${formatName(alias)}.${formatName(name)}`;
  if (signature === undefined) return qualified;
  return `${qualified}:${/^[\w!]+$/.test(signature) ? signature : formatName(signature, true)}`;
}

function formatOption({ name, preferences }: FunctionOption): string {
  const values = preferences.map((preference) => formatName(preference)).join(", ");
  return `${formatName(name)} => ${preferences.length === 1 ? values : `[${values}]`}`;
}

export function sortLayout({ expr, direction, nulls, using }: SortSyntax): Layout {
  const words = [direction, nulls && `nulls ${nulls}`, using && `using ${formatFunctionName(using)}`];
  return block([layoutOf(expr), ...words.map((word) => (word ? ` ${word}` : ""))]);
}

function orderByLayout(sorts: readonly SortSyntax[]): Layout {
  return block(["order by ", joined(sorts.map(sortLayout), [",", LINE], true)]);
}

function overLayout({ partitions, sorts, frame }: Over): Layout {
  const clauses: Layout[] = [];
  if (partitions.length > 0) clauses.push(block(["partition by ", commaList(partitions)]));
  if (sorts.length > 0) clauses.push(orderByLayout(sorts));
  if (frame)
    clauses.push(block([`${frame.unit} between `, boundLayout(frame.lower), " and ", boundLayout(frame.upper)]));
  return joined(clauses, [LINE]);
}

function boundLayout(bound: BoundSyntax): Layout {
  if (bound.side === "current") return "current row";
  return block([bound.offset ? operand(bound.offset, Precedence.concat) : "unbounded", ` ${bound.side}`]);
}
