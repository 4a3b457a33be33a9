// Substrait's type notation, and the small programs that extension files derive return types with.
import { invalidPlan, limitError, type SubstraitError } from "../errors.ts";

/** A type class with its parameters, such as `decimal?<P,2>`, or a lone name: a simple type or a variable. */
export interface NameNode {
  readonly kind: "name";
  /** In lower case. */
  readonly name: string;
  readonly written: string;
  readonly nullable: boolean;
  /** A function type's last parameter is its result. */
  readonly parameters: readonly TypeNode[];
  /** The field names of an `nstruct`. */
  readonly labels?: readonly string[];
  /** Present for `u!name`, and for `alias.u!name` or `u!alias.name`. */
  readonly user?: QualifiedName;
  readonly variation?: QualifiedName;
}

/** Something that an extension declares. The alias stands for that extension's URN. */
export interface QualifiedName {
  readonly name: string;
  readonly alias?: string;
}

export type TypeNode =
  | NameNode
  | { readonly kind: "constant"; readonly value: bigint | string }
  | { readonly kind: "operation"; readonly operator: string; readonly operands: readonly TypeNode[] };

export interface TypeProgram {
  readonly assignments: readonly (readonly [name: string, value: TypeNode])[];
  readonly result: TypeNode;
}

const MAX_DEPTH = 500;
/** A `?` that touches a name marks it nullable; one after a space, a number or a parenthesis starts a conditional. */
const TOKEN = /[uU]!(?!=)|[\w$]+|"(?:[^"\\]|\\.)*"|->|[<>!=]=|&&|\|\||\s\?|\S/g;
const WORD = /^[A-Za-z_$][\w$]*$/;
const PARAMETERIZED =
  /^(dec(imal)?|(var|fixed)char|fixedbinary|precision_\w+|interval_(day|compound)|n?struct|list|map|func)$/;
/** From the loosest to the tightest. */
const OPERATORS = [
  ["||", "or"],
  ["&&", "and"],
  ["==", "=", "!=", "<", ">", "<=", ">="],
  ["+", "-"],
  ["*", "/"],
];
/** Between angle brackets a `>` closes, so only arithmetic may stand there without parentheses. */
const ARITHMETIC = 3;

export function parseTypeProgram(text: string): TypeProgram {
  return new Parser(text).program();
}

export function parseTypeNode(text: string): TypeNode {
  return new Parser(text).last();
}

class Parser {
  private readonly text: string;
  private readonly tokens: readonly string[];
  private at = 0;
  private depth = 0;

  constructor(text: string) {
    this.text = text;
    this.tokens = (text.match(TOKEN) ?? []).map((token) => (/^\s/.test(token) ? " ?" : token));
  }

  program(): TypeProgram {
    const assignments: [string, TypeNode][] = [];
    while (this.tokens[this.at + 1] === "=") {
      const name = this.tokens[this.at].toLowerCase();
      this.at += 2;
      assignments.push([name, this.expression()]);
    }
    return { assignments, result: this.last() };
  }

  last(): TypeNode {
    const node = this.expression();
    if (this.at < this.tokens.length) throw this.expected("the end");
    return node;
  }

  private expression(): TypeNode {
    const keyword = this.accept("if");
    const condition = this.binary(0);
    if (keyword) this.expect("then");
    else if (!this.accept(" ?") && !this.accept("?")) return condition;
    const chosen = this.nested(() => this.expression());
    this.expect(keyword ? "else" : ":");
    return operation(
      "if",
      condition,
      chosen,
      this.nested(() => this.expression()),
    );
  }

  private binary(loosest: number): TypeNode {
    let left = this.nested(() => this.operand());
    for (;;) {
      const token = this.tokens[this.at]?.toLowerCase();
      const level = OPERATORS.findIndex((operators) => operators.includes(token));
      if (level < loosest) return left;
      this.at++;
      left = operation(token, left, this.binary(level + 1));
    }
  }

  private operand(): TypeNode {
    if (this.accept("!"))
      return operation(
        "not",
        this.nested(() => this.operand()),
      );
    if (this.accept("-"))
      return operation(
        "-",
        { kind: "constant", value: 0n },
        this.nested(() => this.operand()),
      );
    if (this.accept("(")) {
      const inner = this.expression();
      this.expect(")");
      return inner;
    }
    const token = this.tokens[this.at] ?? "";
    if (/^\d+$/.test(token)) return { kind: "constant", value: BigInt(this.tokens[this.at++]) };
    return token.startsWith('"') ? { kind: "constant", value: this.label() } : this.named();
  }

  private named(): TypeNode {
    const user = this.userType();
    if (!user && !WORD.test(this.tokens[this.at] ?? "")) throw this.expected("a type");
    const written = user?.name ?? this.label();
    const name = written.toLowerCase();
    if (this.accept("("))
      return { kind: "operation", operator: name, operands: this.list(")", () => this.expression()) };
    const nullable = this.accept("?");
    const variation = this.accept("[") ? this.qualifiedName() : undefined;
    if (variation) this.expect("]");
    const node: NameNode = { kind: "name", name, written, nullable, parameters: [], user, variation };
    return (user || PARAMETERIZED.test(name)) && this.accept("<") ? this.parameterized(node) : node;
  }

  private userType(): QualifiedName | undefined {
    if (this.accept("u!")) return this.qualifiedName();
    if (this.tokens[this.at + 1] !== ".") return undefined;
    const alias = this.label();
    this.expect(".");
    this.expect("u!");
    return { alias, name: this.label() };
  }

  private qualifiedName(): QualifiedName {
    const first = this.label();
    return this.accept(".") ? { alias: first, name: this.label() } : { name: first };
  }

  private parameterized(node: NameNode): NameNode {
    const parameter = (): TypeNode => this.binary(ARITHMETIC);
    if (node.user) return { ...node, parameters: this.list(">", parameter) };
    if (node.name === "func") {
      const inputs = this.accept("(") ? this.list(")", parameter) : [parameter()];
      this.expect("->");
      const parameters = [...inputs, parameter()];
      this.expect(">");
      return { ...node, parameters };
    }
    if (node.name !== "nstruct") return { ...node, parameters: this.list(">", parameter) };
    const fields = this.list(">", () => {
      const label = this.label();
      this.accept(":");
      return { label, type: parameter() };
    });
    return { ...node, labels: fields.map(({ label }) => label), parameters: fields.map(({ type }) => type) };
  }

  private label(): string {
    const token = this.tokens[this.at] ?? "";
    try {
      const label: string = /^[\w$]+$/.test(token) ? token : JSON.parse(token);
      this.at++;
      return label;
    } catch {
      throw this.expected("a name");
    }
  }

  private list<Item>(close: string, item: () => Item): Item[] {
    const items: Item[] = [];
    if (this.accept(close)) return items;
    do items.push(item());
    while (this.accept(","));
    this.expect(close);
    return items;
  }

  private nested(parse: () => TypeNode): TypeNode {
    if (++this.depth > MAX_DEPTH) throw limitError(`a type is nested more than ${MAX_DEPTH} deep`);
    const node = parse();
    this.depth--;
    return node;
  }

  private accept(token: string): boolean {
    if (this.tokens[this.at]?.toLowerCase() !== token) return false;
    this.at++;
    return true;
  }

  private expect(token: string): void {
    if (!this.accept(token)) throw this.expected(`"${token}"`);
  }

  private expected(what: string): SubstraitError {
    const found = this.at < this.tokens.length ? JSON.stringify(this.tokens[this.at]) : "the end";
    return invalidPlan(`expected ${what} but found ${found} in the type ${JSON.stringify(this.text)}`, {
      hint: "Types are written like i32, string?, decimal?<15,2> or list<date>.",
    });
  }
}

function operation(operator: string, ...operands: TypeNode[]): TypeNode {
  return { kind: "operation", operator, operands };
}
