import { internalError } from "../../errors.ts";
import type { ColumnId } from "../../plan/column.ts";
import type { Rel } from "../../plan/rel.ts";
import type { Binding } from "../bind/scope.ts";
import { numberedName, unusedName } from "../unused-name.ts";

/** What gave a column its name: the relation that it was read from, or the column itself if it was computed. */
export type Origin = Rel | ColumnId;

interface Traced extends Binding {
  readonly origin: Origin;
}

/**
 * Names are first chosen as plainly as can be. Where one then fails to tell a column apart, its origin is given a name
 * that nothing else in the plan has, and the plan is written again.
 */
export class Clashes {
  /** In the order of the plan. */
  private readonly origins = new Set<Origin>();
  private readonly seen = new Set<string>();
  private readonly settled = new Map<Origin, string>();
  private readonly settledNames = new Set<string>();
  private readonly found = new Map<Origin, Binding>();

  /** The alias of a relation, or the name of a computed column, if it must have one of its own. */
  settledName(origin: Origin): string | undefined {
    return this.settled.get(origin);
  }

  isSettled(name: string): boolean {
    return this.settledNames.has(name.toLowerCase());
  }

  /** Notes a newly given name. Copies of the binding keep its origin. */
  trace(binding: Binding, origin: Origin): Traced {
    this.origins.add(origin);
    this.seen.add(binding.name.toLowerCase()).add(binding.qualifier?.toLowerCase() ?? "");
    return { ...binding, origin };
  }

  /** `wanted` could not be named. Relations that share its qualifier all get aliases, as a person would give them. */
  report(wanted: Binding, rivals: readonly Binding[]): void {
    const peers = rivals.filter(({ qualifier }) => qualifier !== undefined && qualifier === wanted.qualifier);
    for (const binding of [wanted, ...peers]) this.found.set((binding as Traced).origin, binding);
  }

  /** Whether there were clashes, so that the plan must be written again. */
  settle(): boolean {
    const fresh = [...this.origins].filter((origin) => this.found.has(origin) && !this.settled.has(origin));
    if (fresh.length === 0 && this.found.size > 0)
      throw internalError(`cannot name ${[...this.found.values()].map(({ name }) => name)} unambiguously`);
    const isTaken = (name: string): boolean => this.seen.has(name.toLowerCase());
    for (const origin of fresh) {
      const { name, qualifier = "" } = this.found.get(origin) as Binding;
      const initial = /[a-z]/i.exec(qualifier)?.[0] ?? "t";
      const chosen = typeof origin === "number" ? unusedName(name, isTaken) : numberedName(initial, isTaken);
      this.settled.set(origin, chosen);
      for (const names of [this.seen, this.settledNames]) names.add(chosen.toLowerCase());
    }
    this.found.clear();
    return fresh.length > 0;
  }
}
