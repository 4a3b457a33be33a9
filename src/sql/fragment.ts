// Pieces of SQL that know when they need parentheses.
import { limitError } from "../errors.ts";

const MAX_SQL_LENGTH = 32 * 2 ** 20;

/** A line break of the layout. No name or literal holds this character, so indenting cannot change one. */
export const BREAK = "\0";

/** How tightly an operator binds. Dialects differ on the rest, so operators of one level are always parenthesised. */
const LEVELS = { logic: 0, comparison: 1, arithmetic: 2, atom: 3 } as const;

export class Sql {
  readonly text: string;
  readonly level: keyof typeof LEVELS;

  constructor(text: string, level: keyof typeof LEVELS = "atom") {
    this.text = checkLength(text);
    this.level = level;
  }

  /** Only a query has line breaks. */
  get hasSubquery(): boolean {
    return this.text.includes(BREAK);
  }

  /** Fit to stand anywhere. */
  toString(): string {
    return this.level === "atom" ? this.text : `(${this.text})`;
  }
}

export type Operand = Sql | number;

export const NULL: Sql = new Sql("NULL");
export const TRUE: Sql = new Sql("TRUE");
export const FALSE: Sql = new Sql("FALSE");

/** Some forms repeat an operand, so the text can grow exponentially with the plan. */
export function checkLength(text: string): string {
  if (text.length <= MAX_SQL_LENGTH) return text;
  throw limitError(`the SQL is longer than ${MAX_SQL_LENGTH} characters`, {
    hint: "Compute the parts of deeply nested expressions in projects of their own, and keep large data in tables.",
  });
}

export function list(items: readonly Operand[]): string {
  return items.map((item) => (typeof item === "number" ? item : item.text)).join(", ");
}

export function call(name: string, ...args: Operand[]): Sql {
  return new Sql(`${name}(${list(args)})`);
}

function chain(level: Sql["level"], operator: string, operands: readonly Operand[]): Sql {
  const parts = operands.map((item) =>
    typeof item !== "number" && LEVELS[item.level] > LEVELS[level] ? item.text : String(item),
  );
  return new Sql(parts.join(` ${operator} `), level);
}

export function infix(left: Operand, operator: string, ...right: Operand[]): Sql {
  return chain("arithmetic", operator, [left, ...right]);
}

export function test(left: Operand, operator: string, right: Operand): Sql {
  return chain("comparison", operator, [left, right]);
}

export function isNull(value: Sql): Sql {
  return test(value, "IS", NULL);
}

export function not(condition: Sql): Sql {
  return new Sql(`NOT ${condition}`, "logic");
}

export function allOf(terms: readonly Sql[], operator = "AND"): Sql {
  return terms.length > 1 ? chain("logic", operator, terms) : (terms[0] ?? TRUE);
}

export function anyOf(terms: readonly Sql[]): Sql {
  return terms.length > 0 ? allOf(terms, "OR") : FALSE;
}

export function cases(branches: readonly (readonly [when: Sql, result: Operand])[], otherwise?: Operand): Sql {
  const whens = branches.map(([when, result]) => `WHEN ${when.text} THEN ${list([result])}`);
  return new Sql(["CASE", ...whens, ...(otherwise === undefined ? [] : ["ELSE", list([otherwise])]), "END"].join(" "));
}

export function when(condition: Sql, result: Operand, otherwise?: Operand): Sql {
  return cases([[condition, result]], otherwise);
}

export function indent(text: string): string {
  return `  ${text.replaceAll(BREAK, `${BREAK}  `)}`;
}

export function parenthesized(query: string): string {
  return checkLength(`(${BREAK}${indent(query)}${BREAK})`);
}
