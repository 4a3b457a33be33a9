import type { Column, ColumnId } from "../../plan/column.ts";
import type { Expr, Invocation } from "../../plan/expr.ts";
import type { Rel } from "../../plan/rel.ts";
import type { Binding } from "../bind/scope.ts";
import { unusedName } from "../unused-name.ts";
import type { Listed } from "./data.ts";
import type { StepWriter } from "./step-writer.ts";
import { describe } from "./wishes.ts";

/** What a column is made from: an expression, or a word to name it by. */
export type Making = Expr | Invocation | string;

export interface Output {
  readonly binding: Binding;
  /** Whether it is a column of the input under the name that it had, so that no name need be written. */
  readonly isCarried: boolean;
}

/**
 * Names the columns of `rel`. A plain copy keeps its name. Any other column gets one that no other of them has. If the step
 * appends to its input, the first `kept` are that input, and the new names are unlike any in reach.
 */
export function nameOutputs(step: StepWriter, rel: Rel, makings: readonly Making[], kept = 0): Output[] {
  const { wishes, clashes } = step.plan;
  const results = wishes.resultNames(rel);
  const sources = carriedSources(step, rel, makings, kept);
  const taken = new Set(sources.flatMap((source) => source?.name.toLowerCase() ?? []));
  const isTaken = (name: string): boolean =>
    taken.has(name.toLowerCase()) || clashes.isSettled(name) || (kept > 0 && step.scope.count(name) > 0);
  const repeats = new Map<string, number>();
  return rel.columns.map((column, i) => {
    const source = sources[i];
    if (source) return { binding: { ...source, column }, isCarried: true };
    const wanted = results?.[i] ?? wantedName(step, column, makings[i]);
    const name = clashes.settledName(column.id) ?? unusedName(wanted, isTaken, repeats);
    taken.add(name.toLowerCase());
    return { binding: clashes.trace({ name, column }, column.id), isCarried: false };
  });
}

function carriedSources(
  { plan, scope }: StepWriter,
  rel: Rel,
  makings: readonly Making[],
  kept: number,
): readonly (Binding | undefined)[] {
  if (kept > 0) return scope.bindings;
  const results = plan.wishes.resultNames(rel);
  const unused = new Map(scope.bindings.map((binding) => [binding.column.id, binding]));
  return makings.map((making, i) => {
    const source = unused.get(columnIdOf(making) ?? Number.NaN);
    const label = rel.columns[i].name;
    const wanted = results?.[i] ?? (label === "" || label === source?.column.name ? source?.name : label);
    return source && source.name === wanted && unused.delete(source.column.id) ? source : undefined;
  });
}

function columnIdOf(making: Making): ColumnId | undefined {
  return typeof making === "object" && "id" in making ? making.id : undefined;
}

function wantedName({ plan, scope }: StepWriter, column: Column, making: Making): string {
  if (typeof making === "string") return column.name || plan.wishes.nameOf(column.id) || making;
  return column.name || plan.wishes.nameOf(column.id) || describe(making, (id) => scope.byId(id)?.name);
}

export function listedOutput(step: StepWriter, { binding, isCarried }: Output, expr: Expr): Listed {
  if (isCarried) return { value: step.item({ expr: step.speller.spell(expr) }) };
  return { name: binding.name, value: step.expr(expr) };
}

export function bindingsOfOutputs(outputs: readonly Output[]): Binding[] {
  return outputs.map(({ binding }) => binding);
}
