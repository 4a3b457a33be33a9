import { invalidPlan, SubstraitError } from "../../errors.ts";
import type { Locator } from "../syntax/lexer.ts";
import { parse, type Rule } from "../syntax/parse.ts";

export interface Entry {
  readonly key: Node;
  readonly value: Node;
}

export type NodeKind = "scalar" | "list" | "map";
export type Content = string | readonly Node[] | ReadonlyMap<string, Entry>;

const NULL = /^(?:null|Null|NULL|~|)$/;

/**
 * A YAML value and its place. Every scalar is the text that was written, so YAML's guesses at types never apply.
 * The accessors trust that the tree has been checked against its shape.
 */
export class Node {
  readonly content: Content;
  /** Takes an offset in the text of a scalar. */
  readonly locator: Locator;
  readonly quoted: boolean;

  constructor(content: Content, locator: Locator, quoted = false) {
    this.content = content;
    this.locator = locator;
    this.quoted = quoted;
  }

  get kind(): NodeKind {
    return typeof this.content === "string" ? "scalar" : Array.isArray(this.content) ? "list" : "map";
  }

  get text(): string {
    return this.content as string;
  }

  get isNull(): boolean {
    return this.kind === "scalar" && !this.quoted && NULL.test(this.text);
  }

  get boolean(): boolean {
    return this.text.toLowerCase() === "true";
  }

  get number(): number {
    return Number(this.text);
  }

  get bigint(): bigint {
    return BigInt(this.text);
  }

  /** Anything but a list counts as a list of itself. */
  get items(): readonly Node[] {
    return Array.isArray(this.content) ? this.content : [this];
  }

  get entries(): readonly Entry[] {
    return this.content instanceof Map ? [...this.content.values()] : [];
  }

  get(key: string): Node | undefined {
    return this.content instanceof Map ? this.content.get(key)?.value : undefined;
  }

  need(key: string): Node {
    const value = this.get(key);
    if (value) return value;
    throw this.error(`"${key}" is missing`);
  }

  /** The text, which the shape has held to these choices. */
  choice<Choice extends string>(): Choice {
    return this.text as Choice;
  }

  parse<T>(rule: Rule<T>): T {
    return parse(this.text, rule, this.locator);
  }

  /** The place as a plan's nodes carry it, so that an error at run time points here too. */
  path(offset = 0): string {
    const { file, line, column } = this.locator(offset);
    return `${file === undefined ? "" : `${file}:`}${line}:${column}`;
  }

  error(reason: string, hint?: string, offset = 0): SubstraitError {
    return invalidPlan(reason, { location: this.locator(offset), hint });
  }

  /** Places the errors of `work` here, unless they have a line and column already. */
  blame<T>(work: () => T, offset = 0): T {
    try {
      return work();
    } catch (error) {
      throw this.placed(error, offset);
    }
  }

  placed(error: unknown, offset = 0): unknown {
    if (!(error instanceof SubstraitError) || error.location) return error;
    return new SubstraitError(error.code, error.reason, { location: this.locator(offset), hint: error.hint });
  }
}
