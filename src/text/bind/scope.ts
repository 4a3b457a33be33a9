import { invalidPlan, type SubstraitError } from "../../errors.ts";
import type { Column, ColumnId } from "../../plan/column.ts";
import { suggestName, uniqueNames } from "../../types/names.ts";
import { formatName } from "../syntax/words.ts";

/** A column, and what it is called at one point of a plan. */
export interface Binding {
  readonly name: string;
  /** The table or relation that it came from. */
  readonly qualifier?: string;
  readonly column: Column;
}

/** Puts columns under one qualifier. That can no longer tell repeated names apart, so those are numbered. */
export function qualify(qualifier: string | undefined, bindings: readonly Binding[]): Binding[] {
  const names = uniqueNames(bindings.map(({ name }) => name));
  return bindings.map(({ column }, i) => ({ name: names[i], qualifier, column }));
}

export function bindingsOf(columns: readonly Column[]): Binding[] {
  return columns.map((column) => ({ name: column.name, column }));
}

/** Finds the names for a relation's output among those of its inputs, as a join may have made a column nullable. */
export function carryOver(columns: readonly Column[], known: readonly Binding[]): Binding[] {
  const byId = new Map(known.map((binding) => [binding.column.id, binding]));
  return columns.map((column) => ({ name: column.name, ...byId.get(column.id), column }));
}

/** The columns that an expression can name: those of its step's input, and then those of enclosing queries. */
export class Scope {
  readonly bindings: readonly Binding[];
  readonly outer: Scope | undefined;
  private byColumnId: Map<ColumnId, Binding> | undefined;
  private byFoldedName: Map<string, Binding[]> | undefined;

  constructor(bindings: readonly Binding[], outer?: Scope) {
    this.bindings = bindings;
    this.outer = outer;
  }

  /** The matches of the nearest query that has any: the exact ones, or else those that differ only in case. */
  matches(name: string, qualifier?: string): readonly Binding[] {
    const folded = qualifier?.toLowerCase();
    const loose = this.named(name).filter((found) => folded === undefined || found.qualifier?.toLowerCase() === folded);
    if (loose.length === 0) return this.outer?.matches(name, qualifier) ?? [];
    const sameName = loose.filter((found) => found.name === name);
    const exact = sameName.filter((found) => found.qualifier === qualifier || qualifier === undefined);
    return [exact, sameName].find((found) => found.length > 0) ?? loose;
  }

  find(name: string, qualifier?: string): Binding {
    const matches = this.matches(name, qualifier);
    if (matches.length === 1) return matches[0];
    throw matches.length === 0 ? this.unknown(name, qualifier) : ambiguous(name, matches);
  }

  byId(id: ColumnId): Binding | undefined {
    this.byColumnId ??= new Map(this.bindings.map((binding) => [binding.column.id, binding]));
    return this.byColumnId.get(id) ?? this.outer?.byId(id);
  }

  /** How many columns have this name in any case, those of enclosing queries too. */
  count(name: string, qualifier?: string): number {
    const own = this.named(name).filter((found) => qualifier === undefined || found.qualifier === qualifier);
    return own.length + (this.outer?.count(name, qualifier) ?? 0);
  }

  all(): Binding[] {
    return [...this.bindings, ...(this.outer?.all() ?? [])];
  }

  private named(name: string): readonly Binding[] {
    if (!this.byFoldedName) {
      this.byFoldedName = new Map();
      for (const binding of this.bindings) {
        const key = binding.name.toLowerCase();
        const namesakes = this.byFoldedName.get(key);
        if (namesakes) namesakes.push(binding);
        else this.byFoldedName.set(key, [binding]);
      }
    }
    return this.byFoldedName.get(name.toLowerCase()) ?? [];
  }

  private unknown(name: string, qualifier?: string): SubstraitError {
    const written = qualifier === undefined ? name : `${qualifier}.${name}`;
    const known = this.all().map((binding) => (qualifier === undefined ? binding.name : fullName(binding)));
    return invalidPlan(`unknown column ${JSON.stringify(written)}`, { hint: suggestName(written, known) });
  }
}

function fullName({ name, qualifier }: Binding): string {
  return qualifier === undefined ? formatName(name) : `${formatName(qualifier)}.${formatName(name)}`;
}

function ambiguous(name: string, matches: readonly Binding[]): SubstraitError {
  const names = new Set(matches.map(fullName));
  const hint =
    names.size === matches.length && matches.every(({ qualifier }) => qualifier !== undefined)
      ? `Write ${[...names].join(" or ")}.`
      : 'Give the columns different names, or their inputs: "read: nation as n1".';
  return invalidPlan(`${JSON.stringify(name)} names ${matches.length} columns`, { hint });
}
