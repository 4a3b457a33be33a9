import type { Invocation } from "../../plan/expr.ts";
import { suggestName } from "../../types/names.ts";
import type { Reading } from "../reading.ts";

/** Checks a call's options against its declaration. */
export function checkOptions({ fn, options, path }: Invocation, reading: Reading): void {
  const overload = reading.catalog.overload(fn);
  if (!overload) return;
  const declared = overload.declaration.options ?? {};
  const names = Object.keys(declared);
  for (const [i, { name, preferences }] of options.entries()) {
    const report = (reason: string, hint: string): void =>
      reading.fault("invalid_option", reason, `${path}.options[${i}]`, hint);
    const known = names.find((candidate) => candidate.toLowerCase() === name.toLowerCase());
    if (known === undefined) {
      report(`${fn.name} has no option ${JSON.stringify(name)}`, suggestName(name, names));
      continue;
    }
    const { values } = declared[known];
    if (preferences.length === 0) report(`the option ${name} has no preference`, "List one, or leave the option out.");
    for (const preference of preferences) {
      if (values.some((value) => value.toUpperCase() === preference.toUpperCase())) continue;
      report(`the option ${name} cannot be ${JSON.stringify(preference)}`, suggestName(preference, values));
    }
  }
}
