import type { Column, ColumnId } from "../../plan/column.ts";
import { visibleColumns } from "../../plan/free-columns.ts";
import type { Rel } from "../../plan/rel.ts";
import { inputsOf } from "../../plan/traverse-rel.ts";
import { valueKey } from "../../types/compare-values.ts";
import { typeKey } from "../../types/format-type.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";

/** Inputs, which are numbered separately, and labels. Any other field counts, also one that is added later. */
const SKIPPED: ReadonlySet<string> = new Set(
  "input left right inputs target columns schema column mark setIndex path hint".split(" "),
);

/** Numbers relations so that copies get the same number. */
export class Fingerprints {
  private readonly numbers = new Map<unknown, number>();
  private readonly outlines = new Map<Rel, number>();
  private readonly exact = new Map<Rel, number>();

  /** Quick, and goes only by the shape of the tree. */
  outline(rel: Rel): number {
    const inputs = (): number[] => inputsOf(rel).map((input) => this.outline(input));
    return this.numbered(rel, this.outlines, () => `${rel.kind} ${rel.columns.length} ${inputs()}`);
  }

  /** The same only for relations that differ in nothing but column ids and labels. */
  of(rel: Rel): number {
    const inputs = (): number[] =>
      rel.kind === "reference" ? [this.numberOf(rel.target)] : inputsOf(rel).map((input) => this.of(input));
    return this.numbered(rel, this.exact, () => `${spell(rel)}${inputs()}`);
  }

  private numbered(rel: Rel, known: Map<Rel, number>, key: () => string): number {
    const number = known.get(rel) ?? this.numberOf(key());
    known.set(rel, number);
    return number;
  }

  private numberOf(item: unknown): number {
    const number = this.numbers.get(item) ?? this.numbers.size;
    this.numbers.set(item, number);
    return number;
  }
}

/** The relation's own fields, with its inputs' columns by position. */
function spell(rel: Rel): string {
  const positions = new Map(visibleColumns(rel).map(({ id }, i) => [id, i]));
  const origin = ({ id, name }: Column): string => (rel.kind === "read" ? `${positions.get(id)} ${name}` : "");
  const leaves = inputsOf(rel).length === 0 ? rel.columns.map((column) => [origin(column), typeKey(column.type)]) : [];
  return JSON.stringify([rel, leaves], function (this: { kind?: string }, key: string, value: unknown): unknown {
    if (SKIPPED.has(key) && (this === rel || key === "column" || key === "path")) return undefined;
    if (key === "id") return positions.get(value as ColumnId) ?? `#${value}`;
    if (key === "type" && typeof value === "object") return typeKey(value as Type);
    if (key === "value" && this.kind === "literal") return valueKey(value as Value);
    return typeof value === "bigint" ? String(value) : value;
  });
}
