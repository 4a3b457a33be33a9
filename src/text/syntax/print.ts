import { block, bracketed, INDENTED_LINE, joined, type Layout, LINE, render } from "./layout.ts";
import { operatorFor, Precedence } from "./operators.ts";
import { callLayout } from "./print-call.ts";
import type { Case, LambdaSyntax, Operation, SubquerySyntax, Syntax, Typed } from "./syntax.ts";
import { formatName, quote } from "./words.ts";

/** The expression on one line. */
export function printSyntax(syntax: Syntax): string {
  return render(layoutOf(syntax));
}

export function layoutOf(syntax: Syntax): Layout {
  switch (syntax.kind) {
    case "constant":
      return syntax.form === "string" ? quote(syntax.text, "'") : syntax.text;
    case "prefixed":
      return `${syntax.prefix} ${quote(syntax.text, "'")}`;
    case "interval":
      return `interval ${printSyntax(syntax.amount)} ${formatName(syntax.unit)}`;
    case "name":
      return formatName(syntax.name, syntax.quoted);
    case "parameter":
      return `$${syntax.anchor}`;
    case "member": {
      const { input, member } = syntax;
      return block([accessed(input), `.${typeof member === "number" ? member : formatName(member)}`]);
    }
    case "subscript":
      return block([accessed(syntax.input), "[", layoutOf(syntax.index), "]"]);
    case "typed":
      return typedLayout(syntax);
    case "operation":
      return operationLayout(syntax);
    case "call":
      return callLayout(syntax);
    case "case":
      return caseLayout(syntax);
    case "in":
      return block([
        operand(syntax.needle, Precedence.concat),
        syntax.negated ? " not in " : " in ",
        bracketed("(", commaList(syntax.items), ")"),
      ]);
    case "subquery":
      return subqueryLayout(syntax);
    case "list":
      return bracketed("[", commaList(syntax.items), "]");
    case "tuple":
      return bracketed("(", commaList(syntax.items), syntax.items.length === 1 ? ",)" : ")");
    case "group":
      return parenthesized(syntax.input);
    case "lambda":
      return block([lambdaHead(syntax), " ->", INDENTED_LINE, layoutOf(syntax.body)]);
    case "apply":
      return block([parenthesized(syntax.lambda), bracketed("(", commaList(syntax.args), ")")]);
  }
}

export function commaList(items: readonly Syntax[]): Layout {
  return joined(items.map(layoutOf), [",", LINE], true);
}

function parenthesized(syntax: Syntax): Layout {
  return bracketed("(", layoutOf(syntax), ")");
}

/** In parentheses, unless it binds at least as tightly as `least`. */
export function operand(syntax: Syntax, least: number): Layout {
  return precedenceOf(syntax) >= least ? layoutOf(syntax) : parenthesized(syntax);
}

function precedenceOf(syntax: Syntax): number {
  if (syntax.kind === "operation") return syntax.operator.precedence;
  if (syntax.kind === "lambda") return Precedence.lambda;
  if (syntax.kind === "in" || (syntax.kind === "subquery" && syntax.needle)) return Precedence.comparison;
  return Precedence.postfix;
}

/** A type or a number would take the dot or the bracket as its own. */
function accessed(input: Syntax): Layout {
  const absorbs = input.kind === "constant" || (input.kind === "typed" && !input.form.endsWith("cast"));
  return absorbs ? parenthesized(input) : operand(input, Precedence.postfix);
}

function typedLayout({ form, input, type }: Typed): Layout {
  if (form.endsWith("cast")) return bracketed(`${form}(`, block([layoutOf(input), ` as ${type}`]), ")");
  return block([operand(input, Precedence.postfix), form === "::" ? `::${type}` : ` returns ${type}`]);
}

function operationLayout({ operator, operands, negated }: Operation): Layout {
  const { form, precedence } = operator;
  const symbol = negated ? `not ${operator.symbol}` : operator.symbol;
  // Predicates within predicates get parentheses even where precedence would do: few readers know it by heart.
  const isPredicate = precedence >= Precedence.is && precedence <= Precedence.match;
  const tighter = (syntax: Syntax): Layout => operand(syntax, isPredicate ? Precedence.concat : precedence + 1);
  const [first, second, third] = operands;
  switch (form) {
    case "prefix":
      if (symbol === "not") return block(["not ", operand(first, precedence)]);
      return block([symbol, startsWithNumber(first) ? parenthesized(first) : tighter(first)]);
    case "postfix":
      return block([tighter(first), ` ${symbol}`]);
    case "chain":
      return joined(operands.map(tighter), [LINE, `${symbol} `]);
    case "between":
      return block([tighter(first), ` ${symbol} `, tighter(second), INDENTED_LINE, "and ", tighter(third)]);
    case "infix":
      return block([isPredicate ? tighter(first) : operand(first, precedence), LINE, `${symbol} `, tighter(second)]);
  }
}

/** A minus sign before a number is part of the number. */
function startsWithNumber(syntax: Syntax): boolean {
  if (syntax.kind === "typed") return !syntax.form.endsWith("cast") && startsWithNumber(syntax.input);
  return syntax.kind === "constant" && syntax.form === "number";
}

function caseLayout({ input, branches, otherwise }: Case): Layout {
  const clauses = branches.map(({ when, result }) =>
    block(["when ", layoutOf(when), INDENTED_LINE, "then ", layoutOf(result)]),
  );
  if (otherwise) clauses.push(block(["else ", layoutOf(otherwise)]));
  const head = input ? block(["case ", layoutOf(input)]) : "case";
  return block([head, ...clauses.flatMap((clause) => [INDENTED_LINE, clause]), LINE, "end"]);
}

function subqueryLayout({ test, needle, relation, negated }: SubquerySyntax): Layout {
  const name = formatName(relation.name);
  if (!needle) return `${test.kind}(${name})`;
  const tail =
    "comparison" in test
      ? `${operatorFor(test.comparison)?.symbol} ${test.kind}(${name})`
      : `${negated ? "not in" : "in"} ${name}`;
  return block([operand(needle, Precedence.concat), ` ${tail}`]);
}

function lambdaHead({ parameters }: LambdaSyntax): string {
  const names = parameters.map(({ name, type }) => (type ? `${formatName(name)}::${type}` : formatName(name)));
  return parameters.length === 1 && !parameters[0].type ? names[0] : `(${names.join(", ")})`;
}
