import type { Catalog } from "../../catalog/catalog.ts";
import { invalidPlan } from "../../errors.ts";
import type { Invocation } from "../../plan/expr.ts";
import { findName, suggestName } from "../../types/names.ts";

/** Catches a misspelt option. One that only another overload declares, or one unknown preference of several, passes. */
export function checkOptions({ fn, options }: Invocation, catalog: Catalog): void {
  if (options.length === 0 || !catalog.overload(fn)) return;
  const declared = catalog.overloads(fn.name).flatMap(({ declaration }) => Object.entries(declaration.options ?? {}));
  const names = [...new Set(declared.map(([name]) => name))];
  for (const { name, preferences } of options) {
    const known = names[findName(names, name)];
    if (known === undefined) {
      throw invalidPlan(`${fn.name} has no option ${JSON.stringify(name)}`, { hint: suggestName(name, names) });
    }
    const values = [...new Set(declared.flatMap(([other, { values }]) => (other === known ? values : [])))];
    if (preferences.length > 0 && preferences.every((preference) => findName(values, preference) < 0)) {
      throw invalidPlan(`${name} cannot be ${preferences[0]}`, { hint: suggestName(preferences[0], values) });
    }
  }
}
