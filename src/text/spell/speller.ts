import { standardCatalog } from "../../catalog/catalog.ts";
import { SubstraitError } from "../../errors.ts";
import type { Column, ColumnId } from "../../plan/column.ts";
import type { Expr, Lambda, SortKey } from "../../plan/expr.ts";
import type { Measure, Rel } from "../../plan/rel.ts";
import { childrenOf } from "../../plan/traverse-expr.ts";
import type { Type } from "../../types/type.ts";
import { bind } from "../bind/bind.ts";
import { bindWholeMeasure } from "../bind/bind-measure.ts";
import type { Context } from "../bind/context.ts";
import { Scope } from "../bind/scope.ts";
import type { LambdaSyntax, SortSyntax, Syntax } from "../syntax/syntax.ts";
import { alike, alikeMeasures } from "./alike.ts";
import type { Extensions } from "./extensions.ts";
import { foldCast } from "./fold-cast.ts";
import { measureForms, sortSyntax } from "./spell-call.ts";
import { formsOf } from "./spell-forms.ts";
import { constantSyntax, literalSpellings } from "./spell-literal.ts";
import { spellType } from "./spell-type.ts";

/** What things are called where an expression stands. */
export interface Names {
  column(id: ColumnId): Syntax;
  /** Whether `qualifier.name` would be read as a column. */
  isQualified(qualifier: string, name: string): boolean;
  relation(rel: Rel): string;
  /** The names within a lambda, whose parameters it gives plain names. */
  within(parameters: readonly Column[]): Names;
}

/** One way to write a node, given a way to write each of its operands. */
export type Form = (operand: (expr: Expr) => Syntax) => Syntax;

/** Up to this many operands, every choice of which to shorten is tried. */
const MOST_COMBINED = 4;

/**
 * Writes expressions with all left out that the reader would infer. It does not predict the reader: for each node it
 * tries the spellings from the shortest up, and takes the first that reads back as that node.
 */
export class Speller {
  readonly names: Names;
  readonly extensions: Extensions;
  readonly context: Context;
  private readonly spelt = new Map<Expr, Syntax>();
  private readonly subqueries = new Map<string, Rel>();
  private readonly known = new WeakMap<Syntax, Expr>();

  constructor(names: Names, extensions: Extensions) {
    this.names = names;
    this.extensions = extensions;
    const environment: Context["environment"] = {
      catalog: standardCatalog,
      extensions: extensions.urns,
      parameters: new Map(),
      subquery: (name) => this.subqueries.get(name) as Rel,
    };
    this.context = { environment, scope: new Scope([]), known: this.known };
  }

  /** Reads back as exactly `expr` wherever it stands. */
  spell(expr: Expr): Syntax {
    let syntax = this.spelt.get(expr);
    if (!syntax) {
      syntax = this.search(expr);
      this.spelt.set(expr, syntax);
      // The reader looks into constants, and is quick about them.
      if (expr.kind !== "literal") this.known.set(syntax, expr);
    }
    return syntax;
  }

  measure(measure: Measure): Syntax {
    const operands = measure.expr.args.flatMap((arg) => (arg.kind === "enum" || arg.kind === "type" ? [] : [arg]));
    return firstFitting(this.spellings(measureForms(measure, this), operands), (syntax) => {
      const read = bindWholeMeasure(syntax, "", this.context);
      return read !== undefined && alikeMeasures(read, measure);
    });
  }

  sortKey(key: SortKey): SortSyntax {
    return sortSyntax(key, this);
  }

  /** As short as it can be where the reader adapts it by `read`, as it does a limit. */
  spellFor(expr: Expr, read: (syntax: Syntax, context: Context) => Expr): Syntax {
    const spellings = [this.shorten(expr) ?? this.spell(expr), this.spell(expr)];
    return firstFitting(spellings, (syntax) => alike(read(syntax, this.context), expr));
  }

  type(type: Type): string {
    return spellType(type, (urn) => this.extensions.aliasOf(urn));
  }

  subquery(rel: Rel): string {
    const name = this.names.relation(rel);
    this.subqueries.set(name, rel);
    return name;
  }

  /** Leaves out the types of the parameters, for a call that implies them. */
  withoutTypes(lambda: Lambda): Syntax {
    const full = this.spell(lambda) as LambdaSyntax;
    const short = { ...full, parameters: full.parameters.map(({ name }) => ({ name })) };
    this.known.set(short, lambda);
    return short;
  }

  private search(expr: Expr): Syntax {
    if (expr.kind === "column") return this.names.column(expr.id);
    if (expr.kind === "lambda") return this.lambda(expr);
    const spellings =
      expr.kind === "literal" ? literalSpellings(expr, this) : this.spellings(formsOf(expr, this), childrenOf(expr));
    return firstFitting(spellings, (syntax) => alike(bind(syntax, this.context), expr));
  }

  private lambda({ parameters, body }: Lambda): Syntax {
    const inner = new Speller(this.names.within(parameters), this.extensions);
    const nameOf = (id: ColumnId): string => (inner.names.column(id) as { name: string }).name;
    const declared = parameters.map(({ id, type }) => ({ name: nameOf(id), type: this.type(type) }));
    const syntax = inner.spell(body);
    this.known.set(syntax, body);
    return { kind: "lambda", parameters: declared, body: syntax };
  }

  private *spellings(forms: Iterable<Form>, operands: readonly Expr[]): Generator<Syntax> {
    const choices = subsets(operands.filter((operand) => this.shorten(operand)));
    for (const form of forms) {
      for (const shortened of choices) {
        yield form((operand) => (shortened.has(operand) && this.shorten(operand)) || this.spell(operand));
      }
    }
  }

  /** An operand without its type or its cast, which its surroundings may give back. */
  private shorten(expr: Expr): Syntax | undefined {
    const folded = foldCast(expr);
    if (folded?.type.kind === "date") return this.spell(folded);
    if (folded && expr.kind === "cast") return this.shorten(expr.input) ?? this.spell(expr.input);
    if (expr.kind === "cast") return expr.onFailure === "throw" ? this.spell(expr.input) : undefined;
    if (expr.kind !== "literal") return undefined;
    const full = this.spell(expr);
    return full.kind === "typed" && full.input.kind === "constant" ? constantSyntax(expr.type, expr.value) : undefined;
  }
}

/** The largest first. */
function subsets(operands: readonly Expr[]): Set<Expr>[] {
  if (operands.length > MOST_COMBINED) {
    const literals = operands.filter((operand) => operand.kind === "literal" || foldCast(operand));
    return [new Set(operands), new Set(literals), new Set()];
  }
  const all = operands.reduce<Expr[][]>((sets, operand) => sets.flatMap((set) => [[...set, operand], set]), [[]]);
  return all.sort((a, b) => b.length - a.length).map((set) => new Set(set));
}

/** The last spelling leaves nothing to infer, so it stands even for a node that no reader would make. */
function firstFitting(spellings: Iterable<Syntax>, fits: (syntax: Syntax) => boolean): Syntax {
  let last: Syntax | undefined;
  for (last of spellings) {
    try {
      if (fits(last)) break;
    } catch (error) {
      if (!(error instanceof SubstraitError)) throw error;
    }
  }
  return last as Syntax;
}
