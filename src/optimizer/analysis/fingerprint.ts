import type { Rel } from "../../plan/rel.ts";
import { inputsOf } from "../../plan/traverse-rel.ts";
import { valueKey } from "../../types/compare-values.ts";
import { typeKey } from "../../types/format-type.ts";
import type { Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";

const outlines = new WeakMap<Rel, string>();

/** A quick summary of the tree's shape, which copies have in common. */
export function outline(rel: Rel): string {
  const known = outlines.get(rel) ?? `${rel.kind}${rel.columns.length}(${inputsOf(rel).map(outline)})`;
  outlines.set(rel, known);
  return known;
}

/**
 * Makes a function that gives two relations one key only if they differ in nothing but column ids and labels.
 * It spells out every field that it does not know to be without meaning.
 */
export function fingerprinter(): (rel: Rel) => string {
  const targets = new Map<unknown, number>();
  return (root) => {
    const ids = new Map<unknown, number>();
    return JSON.stringify(root, function (this: Record<string, unknown>, key: string, value: unknown): unknown {
      if (this.kind === "read" && key === "schema") return undefined;
      if (this.kind === "read" && key === "columns") return (value as Rel["columns"]).map((c) => [c.name, c]);
      if (key === "path" || key === "hint" || (key === "name" && "id" in this)) return undefined;
      if (key === "id") return numberOf(ids, value);
      if (key === "target") return numberOf(targets, value);
      if (key === "type" && typeof value === "object") return typeKey(value as Type);
      if (key === "value" && this.kind === "literal") return valueKey(value as Value);
      return typeof value === "bigint" ? String(value) : value;
    });
  };
}

function numberOf(numbers: Map<unknown, number>, item: unknown): number {
  const number = numbers.get(item) ?? numbers.size;
  numbers.set(item, number);
  return number;
}
