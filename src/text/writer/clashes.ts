import { internalError } from "../../errors.ts";
import type { ColumnId } from "../../plan/column.ts";
import type { Rel } from "../../plan/rel.ts";
import type { Binding } from "../bind/scope.ts";
import { numberedName, unusedName } from "../unused-name.ts";

/** What gave a column its name: the relation that it was read from, or the column itself if it was computed. */
export type Origin = Rel | ColumnId;

/**
 * Names are first chosen as plainly as can be. Where one then fails to tell a column apart, its origin is given a name
 * that nothing else in the plan has, and the plan is written again.
 */
export class Clashes {
  private readonly origins = new Map<ColumnId, Origin>();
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

  record({ name, qualifier = "", column }: Binding, origin: Origin): void {
    this.origins.set(column.id, origin);
    this.seen.add(name.toLowerCase()).add(qualifier.toLowerCase());
  }

  originOf(id: ColumnId): Origin {
    return this.origins.get(id) ?? id;
  }

  /** `wanted` could not be named. Relations that share its qualifier all get aliases, as a person would give them. */
  report(wanted: Binding, rivals: readonly Binding[]): void {
    const peers = rivals.filter(({ qualifier }) => qualifier !== undefined && qualifier === wanted.qualifier);
    for (const binding of [wanted, ...peers]) this.found.set(this.originOf(binding.column.id), binding);
  }

  /** Whether there were clashes, so that the plan must be written again. */
  settle(): boolean {
    const inPlanOrder = new Set(this.origins.values());
    const fresh = [...inPlanOrder].filter((origin) => this.found.has(origin) && !this.settled.has(origin));
    if (fresh.length === 0 && this.found.size > 0) throw internalError("a column cannot be given a name");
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
