// Options come from JavaScript and from plans too, where no type has checked them.
import { type ErrorCode, SubstraitError } from "../errors.ts";

export type Rule = readonly [accepts: (value: never) => boolean, expectation: string];
export type Rules<Options> = { readonly [Name in keyof Options]?: Rule };

export const NAMES: Rule = [isNames, "a list of strings"];

export function count(least: number): Rule {
  return [(value: number) => Number.isSafeInteger(value) && value >= least, `a whole number of at least ${least}`];
}

export function oneOf(...choices: readonly string[]): Rule {
  return [(value: string) => choices.includes(value), `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`];
}

export function isNames(value: unknown): boolean {
  return Array.isArray(value) && value.every((name) => typeof name === "string");
}

export function checkRules<Options>(options: Options, rules: Rules<Options>, code: ErrorCode): void {
  for (const name in rules) {
    const [value, rule] = [options[name], rules[name]];
    if (value === undefined || !rule || rule[0](value as never)) continue;
    throw new SubstraitError(code, `${name} cannot be ${JSON.stringify(value)}`, { hint: `Make it ${rule[1]}.` });
  }
}
