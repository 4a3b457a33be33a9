import { invalidPlan, SubstraitError } from "../../errors.ts";
import { newColumn } from "../../plan/column.ts";
import type { Expr, Lambda } from "../../plan/expr.ts";
import { columnRef, not } from "../../plan/make-expr.ts";
import { callLambda, makeLambda } from "../../plan/make-lambda.ts";
import { formatType, sameType } from "../../types/format-type.ts";
import { type Type, withNullability } from "../../types/type.ts";
import { type LambdaSyntax, type Name, type Syntax, type Typed, ungrouped } from "../syntax/syntax.ts";
import { quote } from "../syntax/words.ts";
import { bindCall, bindOperation } from "./bind-call.ts";
import { bindCase, bindIn, bindSubquery } from "./bind-choice.ts";
import { bindConstant, bindInterval, bindPrefixed, isLiteralSyntax, typedLiteral } from "./bind-literal.ts";
import { bindMember, bindSequence, bindSubscript } from "./bind-nested.ts";
import { bindType, type Context } from "./context.ts";
import { bindingsOf, Scope } from "./scope.ts";

/** Looks up the names in an expression, chooses its overloads and inserts its casts. */
export function bind(written: Syntax, context: Context, declared?: Type): Expr {
  const syntax = ungrouped(written);
  const known = context.known?.get(syntax);
  if (known) return known;
  const { node, environment } = context;
  try {
    environment.budget?.enter();
    const expr = bindNode(syntax, context, declared);
    environment.budget?.leave();
    const canFail = expr.kind !== "column" && expr.kind !== "literal";
    const placed = node && canFail && !expr.path ? { ...expr, path: node.path(syntax.at) } : expr;
    return "negated" in syntax && syntax.negated ? not(placed) : placed;
  } catch (error) {
    throw node ? node.placed(error, syntax.at) : error;
  }
}

export function bindAll(items: readonly Syntax[], context: Context): Expr[] {
  return items.map((item) => bind(item, context));
}

function bindNode(syntax: Syntax, context: Context, declared: Type | undefined): Expr {
  switch (syntax.kind) {
    case "constant":
      return bindConstant(syntax);
    case "prefixed":
      return bindPrefixed(syntax);
    case "interval":
      return bindInterval(syntax);
    case "name":
      return bindName(syntax, context);
    case "member":
      return bindMember(syntax, context);
    case "subscript":
      return bindSubscript(syntax, context);
    case "typed":
      return bindTyped(syntax, context);
    case "operation":
      return bindOperation(syntax, context, declared);
    case "call":
      return bindCall(syntax, context, declared);
    case "case":
      return bindCase(syntax, context);
    case "in":
      return bindIn(syntax, context);
    case "subquery":
      return bindSubquery(syntax, context);
    case "list":
    case "tuple":
      return bindSequence(syntax, context);
    case "group":
      return bind(syntax.input, context, declared);
    case "lambda":
      return bindLambda(syntax, context, []);
    case "apply": {
      const args = bindAll(syntax.args, context);
      const types = args.map((arg) => arg.type);
      return callLambda(bindLambda(syntax.lambda, context, types), args);
    }
    case "parameter": {
      const type = context.environment.parameters.get(syntax.anchor)?.type;
      if (type) return { kind: "parameter", anchor: syntax.anchor, type };
      throw invalidPlan(`the type of $${syntax.anchor} is not known`, {
        hint: `Write it as $${syntax.anchor}::i32 or the like, or give it a value under "parameters".`,
      });
    }
  }
}

function bindName({ name, quoted }: Name, { scope, node }: Context): Expr {
  const lostQuotes = node?.quoted && node.text === name;
  const mayBeText = (quoted || lostQuotes) && scope.matches(name).length === 0;
  try {
    return columnRef(scope.find(name).column);
  } catch (error) {
    if (!mayBeText || !(error instanceof SubstraitError)) throw error;
    const text = lostQuotes ? `"${quote(name, "'")}", as YAML takes the outer quotes` : quote(name, "'");
    throw invalidPlan(error.reason, { hint: `${error.hint} If you meant text, write ${text}.` });
  }
}

function bindTyped({ form, input, type: text }: Typed, context: Context): Expr {
  const type = bindType(text, context.environment);
  if (form === "returns") return withDeclaredType(bind(input, context, type), type);
  if (form === "::" && input.kind === "parameter") return { kind: "parameter", anchor: input.anchor, type };
  if (form === "::" && isLiteralSyntax(input, type)) return typedLiteral(input, type, context);
  const operand = bind(input, context);
  const onFailure = form === "try_cast" ? "null" : "throw";
  const nullable = type.nullable || operand.type.nullable || onFailure === "null";
  return { kind: "cast", input: operand, type: withNullability(type, nullable), onFailure };
}

/** A declaration may add nullability, names and variations, but it converts nothing. */
export function withDeclaredType<E extends Pick<Expr, "type">>(expr: E, declared: Type | undefined): E {
  const { type } = expr;
  if (!declared) return expr;
  if (type.kind === "unknown" || sameType(type, declared)) {
    return { ...expr, type: withNullability(declared, declared.nullable || type.nullable) };
  }
  throw invalidPlan(`this gives ${formatType(type)}, and cannot return ${formatType(declared)}`, {
    hint: "Use cast(... as ...) to convert it.",
  });
}

/** `implied` has the types of the parameters for which none is written. */
export function bindLambda(syntax: LambdaSyntax, context: Context, implied: readonly (Type | undefined)[]): Lambda {
  const parameters = syntax.parameters.map(({ name, type: text }, i) => {
    const type = text === undefined ? implied[i] : bindType(text, context.environment);
    if (type) return newColumn(name, type);
    throw invalidPlan(`the type of the parameter ${name} is not known`, { hint: `Write it as (${name}::i32) -> ...` });
  });
  const scope = new Scope(bindingsOf(parameters), context.scope);
  return makeLambda(parameters, bind(syntax.body, { ...context, scope }));
}
