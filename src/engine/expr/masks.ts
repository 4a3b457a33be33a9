import { unsupported } from "../../errors.ts";
import type { Kernel } from "../../functions/kernel.ts";
import type { Masked } from "../../plan/expr.ts";
import type { ListSelection, Mask } from "../../plan/mask.ts";
import type { Value } from "../../types/value.ts";

type Masker = (value: Value) => Value;

export function maskKernel({ mask, keepSingularStruct }: Masked): Kernel {
  return { apply: maskerOf(mask, keepSingularStruct) };
}

function maskerOf(mask: Mask | undefined, keepSingular: boolean): Masker {
  if (!mask) return (value) => value;
  const select = partsSelector(mask, keepSingular);
  return (value) => (value === null ? null : select(value as readonly Value[]));
}

function partsSelector(mask: Mask, keepSingular: boolean): (parts: readonly Value[]) => Value {
  if (mask.kind === "struct") {
    const children = mask.fields.map(({ child }) => maskerOf(child, keepSingular));
    return (fields) => {
      const kept = mask.fields.map(({ index }, i) => children[i](fields[index]));
      return kept.length === 1 && !keepSingular ? kept[0] : kept;
    };
  }
  const child = maskerOf(mask.child, keepSingular);
  if (mask.kind === "list") {
    return (items) =>
      (mask.items.length > 0 ? mask.items.flatMap((selection) => selectItems(items, selection)) : items).map(child);
  }
  if (mask.keyPattern !== undefined) {
    throw unsupported("a mask with a map key expression, whose syntax the specification leaves open", {
      hint: "Name one key.",
    });
  }
  return (entries) =>
    (entries as readonly Value[][])
      .filter(([key]) => mask.key === undefined || String(key) === mask.key)
      .map(([key, value]) => [key, child(value)]);
}

/** Negative positions count from the end, and a slice excludes its end. */
function selectItems(items: readonly Value[], selection: ListSelection): Value[] {
  if (selection.kind === "slice") return items.slice(selection.start, selection.end);
  return items.slice(selection.offset, selection.offset + 1 || undefined);
}
