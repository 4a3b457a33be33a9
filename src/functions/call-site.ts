import { locate, unsupported } from "../errors.ts";
import { type Invocation, isExpr } from "../plan/expr.ts";
import type { CallSite } from "./kernel.ts";

/** Specialises an implementation to a call, and refuses the call if it has an option that was not looked at. */
export function specialize<Result>(call: Invocation, implementation: (site: CallSite) => Result): Result {
  const asked = new Set<string>();
  try {
    const result = implementation(callSite(call, asked));
    const ignored = call.options.find(({ name }) => !asked.has(name.toLowerCase()));
    if (!ignored) return result;
    const hint = asked.size > 0 ? `Its options are: ${[...asked].join(", ")}.` : "It has no options for these types.";
    throw unsupported(`the option ${JSON.stringify(ignored.name)} of ${call.fn.name}`, { hint });
  } catch (error) {
    throw locate(error, { path: call.path });
  }
}

function callSite({ fn, args, options, type }: Invocation, asked: Set<string>): CallSite {
  const values = args.filter(isExpr);
  return {
    argumentTypes: values.map((arg) => arg.type),
    constants: values.map((arg) => (arg.kind === "literal" ? arg.value : undefined)),
    enums: args.flatMap((arg) => (arg.kind === "enum" ? [arg.value.toUpperCase()] : [])),
    type,
    option<Choice extends string>(name: string, supported: readonly Choice[]): Choice {
      asked.add(name.toLowerCase());
      const preferences = options.find((option) => option.name.toLowerCase() === name.toLowerCase())?.preferences;
      if (!preferences) return supported[0];
      for (const preference of preferences) {
        const choice = supported.find((value) => value.toUpperCase() === preference.toUpperCase());
        if (choice !== undefined) return choice;
      }
      throw unsupported(`${fn.name} with ${name} = ${preferences.join(" or ") || "nothing"}`, {
        hint: `Allow one of: ${supported.join(", ")}.`,
      });
    },
  };
}
