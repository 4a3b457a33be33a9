import type { ColumnId } from "../../../plan/column.ts";
import type { ColumnRef, Expr } from "../../../plan/expr.ts";
import { compare } from "../../../plan/make-expr.ts";
import { asColumnEquality, equalColumns } from "../../analysis/equal-columns.ts";
import type { Estimates } from "../../cost/estimates.ts";
import type { KeySide } from "../../cost/selectivity.ts";
import { columnsOf, equalitySides } from "../../support/exprs.ts";
import type { Input, Region } from "./region.ts";

/** Some of a region's inputs, a bit for each. */
export type InputSet = bigint;

export function contains(set: InputSet, subset: InputSet): boolean {
  return (set & subset) === subset;
}

/** An expression, and the inputs that it needs. */
export interface Operand extends KeySide {
  readonly expr: Expr;
  readonly inputs: InputSet;
}

/** What connects inputs. */
export type Link =
  /** Expressions that are all equal, so that any two of them make a key. Those of larger inputs come first. */
  | { readonly kind: "equal"; readonly inputs: InputSet; readonly operands: readonly Operand[] }
  /** Any other predicate. It has operands if it is an equality, which may serve as a key. */
  | {
      readonly kind: "predicate";
      readonly inputs: InputSet;
      readonly operands: readonly Operand[];
      readonly predicate: Expr;
      readonly selectivity: number;
    };

/** Sorts a region's predicates by the inputs that they need. */
export class Links {
  readonly all: Link[] = [];
  /** For each input, the predicates on it alone. */
  readonly local: Expr[][];
  /** For each input that is the right side of a join of its own, those that must be on the left. */
  readonly required: InputSet[];
  private readonly inputs: readonly Input[];
  private readonly estimates: Estimates;
  private readonly owners = new Map<ColumnId, number>();

  constructor({ inputs, predicates }: Region, estimates: Estimates) {
    this.inputs = inputs;
    this.estimates = estimates;
    for (const [i, { rel, join }] of inputs.entries()) {
      estimates.rows(rel);
      for (const { id } of join?.mark ? [...rel.columns, join.mark] : rel.columns) this.owners.set(id, i);
    }
    this.local = inputs.map(() => []);
    this.required = inputs.map(({ join }, i) => (join ? this.requiredFor(i, join.condition, predicates) : 0n));
    const pairs: ColumnRef[][] = [];
    for (const predicate of predicates) {
      const pair = asColumnEquality(predicate);
      if (pair?.every(({ id }) => this.isInner(this.owners.get(id)))) pairs.push(pair);
      else this.addPredicate(predicate);
    }
    for (const columns of new Set(equalColumns(pairs).values())) this.addEqual(columns);
  }

  inputsOf(expr: Expr): InputSet {
    return this.ownersOf(expr).reduce((set, i) => set | (1n << BigInt(i)), 0n);
  }

  linkFor(predicate: Expr): Link {
    const inputs = this.ownersOf(predicate).reduce((set, i) => set | this.required[i], this.inputsOf(predicate));
    const operands = equalitySides(predicate)?.map((side) => this.operand(side)) ?? [];
    return { kind: "predicate", inputs, operands, predicate, selectivity: this.estimates.selectivity([predicate]) };
  }

  private ownersOf(expr: Expr): number[] {
    return [...new Set(columnsOf(expr).flatMap((id) => this.owners.get(id) ?? []))];
  }

  private isInner(input: number | undefined): boolean {
    return input !== undefined && !this.inputs[input].join;
  }

  /** A join whose condition needs nothing goes to an input that its result is compared with, or else stays put. */
  private requiredFor(input: number, condition: Expr, predicates: readonly Expr[]): InputSet {
    const bit = 1n << BigInt(input);
    const needed = this.inputsOf(condition) & ~bit;
    if (needed !== 0n) return needed;
    const uses = predicates.map((predicate) => this.ownersOf(predicate)).filter((owners) => owners.includes(input));
    const partner = uses.flat().find((other) => this.isInner(other));
    return partner === undefined ? bit - 1n : 1n << BigInt(partner);
  }

  private addPredicate(predicate: Expr): void {
    const [owner = 0, ...others] = this.ownersOf(predicate);
    if (others.length === 0 && this.isInner(owner)) this.local[owner].push(predicate);
    else this.all.push(this.linkFor(predicate));
  }

  private addEqual(columns: readonly ColumnRef[]): void {
    const byInput = new Map<number, ColumnRef>();
    for (const column of columns) {
      const [owner] = this.ownersOf(column);
      const first = byInput.get(owner);
      if (first) this.local[owner].push(compare("equal", first, column));
      else byInput.set(owner, column);
    }
    if (byInput.size < 2) return;
    const rows = (input: number): number => this.estimates.rows(this.inputs[input].rel);
    const operands = [...byInput].sort(([a], [b]) => rows(b) - rows(a)).map(([, column]) => this.operand(column));
    this.all.push({ kind: "equal", inputs: operands.reduce((set, { inputs }) => set | inputs, 0n), operands });
  }

  private operand(expr: Expr): Operand {
    const [owner = 0] = this.ownersOf(expr);
    return { expr, inputs: this.inputsOf(expr), ...this.estimates.keySide(expr, this.inputs[owner].rel) };
  }
}
