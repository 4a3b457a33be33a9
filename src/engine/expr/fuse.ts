import type { Primitive, Term } from "../../functions/term.ts";
import type { ColumnId } from "../../plan/column.ts";
import type { Expr } from "../../plan/expr.ts";
import { childrenOf } from "../../plan/traverse-expr.ts";
import { valueClassOf } from "../../types/classes.ts";
import { kernelOf } from "./kernel-of.ts";
import type { Program } from "./loop.ts";
import type { Settings } from "./scope.ts";

/** As much of the top of an expression as has formulas, over the subexpressions below it. */
export interface Fusion {
  /** Absent when the result is the only input as it stands, as for a cast that changes no number. */
  readonly program: Program | undefined;
  readonly inputs: readonly Expr[];
}

/** Past this many calls V8 stops inlining, and a second loop is faster. */
const MOST_FUSED_CALLS = 16;

export function fuse(root: Expr, settings: Settings): Fusion | undefined {
  const inputs: Expr[] = [];
  const columnTerms = new Map<ColumnId, Term>();
  let calls = 0;

  const formulaOf = (expr: Expr): Term | undefined => {
    const children = childrenOf(expr);
    if (calls >= MOST_FUSED_CALLS || !isNumber(expr) || !children.every(canBeTerm)) return undefined;
    const kernel = kernelOf(expr, settings);
    if (!kernel?.formula || kernel.takesNulls) return undefined;
    calls++;
    return kernel.formula(...children.map(termOf));
  };
  const termOf = (expr: Expr): Term => {
    if (!isNumber(expr)) return Number.NaN;
    if (expr.kind !== "column") return constantOf(expr) ?? formulaOf(expr) ?? { input: inputs.push(expr) - 1 };
    const known = columnTerms.get(expr.id) ?? { input: inputs.push(expr) - 1 };
    columnTerms.set(expr.id, known);
    return known;
  };

  const formula = formulaOf(root);
  if (formula === undefined || typeof formula === "number") return undefined;
  if ("input" in formula) return inputs.length === 1 ? { program: undefined, inputs } : undefined;
  return { program: flatten(formula, inputs.length), inputs };
}

function isNumber({ type }: Expr): boolean {
  const valueClass = valueClassOf(type);
  return valueClass === "number" || valueClass === "bigint" || valueClass === "boolean";
}

/** A formula takes a literal that is no number, such as the name of a unit, from its call site instead. */
function canBeTerm(expr: Expr): boolean {
  return isNumber(expr) || (expr.kind === "literal" && expr.value !== null);
}

function constantOf(expr: Expr): number | undefined {
  if (expr.kind !== "literal" || expr.value === null) return undefined;
  const constant = Number(expr.value);
  return typeof expr.value !== "bigint" || Number.isSafeInteger(constant) ? constant : undefined;
}

function flatten(formula: Term, inputCount: number): Program {
  const constants: number[] = [];
  const steps: { primitive: Primitive; places: (() => number)[] }[] = [];
  const done = new Map<Term, () => number>();
  // A step's operand number is known only once all constants are counted.
  const place = (term: Term): (() => number) => {
    if (typeof term === "number") {
      const operand = inputCount + constants.push(term) - 1;
      return () => operand;
    }
    if ("input" in term) return () => term.input;
    const known = done.get(term);
    if (known) return known;
    const places = term.args.map(place);
    const step = steps.push({ primitive: term.primitive, places }) - 1;
    const operand = (): number => inputCount + constants.length + step;
    done.set(term, operand);
    return operand;
  };
  place(formula);
  return {
    inputCount,
    constants: new Float64Array(constants),
    steps: steps.map(({ primitive, places }) => ({ primitive, operands: places.map((operand) => operand()) })),
  };
}
